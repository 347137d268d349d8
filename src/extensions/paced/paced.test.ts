import {
  CancelledError,
  cancelMutations,
  dehydrate,
  focusManager,
  hydrate,
  MutationObserver,
  onlineManager,
  optimistic,
  paced,
  QueryClient,
} from 'freshet-query'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { gatherReports, pass, useFakeClock } from '../testing/fake-clock.js'
import { answer, mountNotes, refuse } from '../testing/notes.js'

useFakeClock()
afterEach(() => {
  onlineManager.setOnline(true)
  focusManager.setFocused(undefined)
})

const joined = { waitMs: 100, merge: (older, newer) => older + newer }
const newest = { waitMs: 100, by: (note) => note.id, merge: (_, newer) => newer }

function setUp() {
  const app = mountNotes([{ id: 1 }, { id: 2 }])
  const { mutationFn, requests } = app
  return {
    ...app,
    typing: paced({ mutationFn }, joined),
    sent: () => requests.map(({ args }) => args[0]),
  }
}

describe('waiting', () => {
  it('is pending and shows its edit at once, and leaves after waitMs', async () => {
    const { send, remove, now, sent, client } = setUp()
    const deleting = paced(remove, { waitMs: 100 })
    void send(deleting, 1)
    expect([now(), client.isMutating()]).toEqual([[{ id: 2 }], 1])
    await pass(99)
    void send(deleting, 2)
    expect(sent()).toEqual([])
    await pass(1)
    expect(sent()).toEqual([1])
    await pass(99)
    expect(sent()).toEqual([1, 2])
  })

  it('lets a reply in while it waits', async () => {
    const { send, remove, now, observer, fetches } = setUp()
    void send(paced(remove, { waitMs: 100 }), 1)
    void observer.refetch()
    await answer(fetches[0], [{ id: 1 }, { id: 3 }])
    expect(now()).toEqual([{ id: 3 }])
  })

  it('is sent though its component has gone', async () => {
    const { client, typing, sent } = setUp()
    const observer = new MutationObserver(client, typing)
    const unmount = observer.subscribe(() => {})
    void observer.mutate('a')
    unmount()
    await pass(100)
    expect(sent()).toEqual(['a'])
  })

  it.each(['hidden', 'closed'])('is sent when the page is %s', async (how) => {
    vi.stubGlobal('window', new EventTarget())
    const { send, typing, sent } = setUp()
    for (const text of 'ab') void send(typing, text)
    await pass()
    if (how === 'hidden') focusManager.setFocused(false)
    else window.dispatchEvent(new Event('pagehide'))
    await pass()
    expect(sent()).toEqual(['ab'])
  })

  it('never leaves once the session has ended', async () => {
    const { send, typing, sent, client } = setUp()
    const outcomes = [send(typing, 'a'), send(typing, 'b')]
    client.clear()
    await pass(1000)
    for (const outcome of outcomes) expect(await outcome).toBeInstanceOf(CancelledError)
    expect([sent(), client.getMutationCache().hasListeners()]).toEqual([[], false])
  })

  it.each([
    [() => paced(String, joined), '`options` must be mutation options'],
    [() => paced({}, 500), '`pace` must be an object'],
    [() => paced({}, {}), '`waitMs` must be a number'],
    [() => paced({}, { waitMs: 1, maxWaitMs: -1 }), '`maxWaitMs` must be a number'],
    [() => paced({}, { waitMs: 1, by: 'id' }), '`by` must be a function'],
    [() => paced({}, { waitMs: 1, merge: true }), '`merge` must be a function'],
    [() => cancelMutations(new QueryClient(), ['key']), '`filters` must be mutation filters'],
  ])('refuses a bad option (%#)', (call, message) => expect(call).toThrow(message))
})

describe('merging', () => {
  it.each([answer, refuse])('settles every call with the one request (%#)', async (end) => {
    const { send, typing, sent, requests } = setUp()
    const outcomes = []
    for (const text of 'abc') {
      outcomes.push(send(typing, text))
      await pass(99)
    }
    expect(sent()).toEqual([])
    await pass(1)
    const outcome = (await end(requests[0], 'ok')) ?? 'ok'
    expect([sent(), await Promise.all(outcomes)]).toEqual([['abc'], [outcome, outcome, outcome]])
  })

  it('waits no longer than maxWaitMs', async () => {
    const mutationFn = vi.fn(async () => {})
    const { send } = setUp()
    const typing = paced({ mutationFn }, { ...joined, waitMs: 500, maxWaitMs: 2000 })
    for (let count = 0; count < 100; count++) {
      void send(typing, 'x')
      await pass(50)
    }
    await pass(500)
    expect(mutationFn.mock.calls.map(([text]) => text.length)).toEqual([40, 40, 20])
  })

  it('keeps each `by` apart, and its requests from overlapping', async () => {
    const { send, rename, sent, requests, now } = setUp()
    const type = async (id, title) => {
      void send(paced(rename, newest), { id, title })
      await pass(200)
    }
    for (const [id, title] of [
      [1, 'a'],
      [2, 'x'],
      [1, 'ab'],
      [1, 'abc'],
    ])
      await type(id, title)
    expect(sent().map(({ title }) => title)).toEqual(['a', 'x'])
    await refuse(requests[0])
    expect([sent()[2], now()[0]]).toEqual([
      { id: 1, title: 'abc' },
      { id: 1, title: 'abc' },
    ])
  })

  it('makes one request of all that was typed offline, and retries it whole', async () => {
    const { send, typing, sent, client, requests } = setUp()
    onlineManager.setOnline(false)
    for (const text of 'abc') {
      void send({ ...typing, retry: 1, retryDelay: 10 }, text)
      await pass(1000)
    }
    onlineManager.setOnline(true)
    void client.resumePausedMutations()
    await pass()
    void send(typing, 'd')
    await refuse(requests[0])
    await pass(10)
    expect(sent()).toEqual(['abc', 'abc'])
  })

  it('knows its calls though each render makes new options, and mixes none with another hook', async () => {
    const { client, mutationFn, sent } = setUp()
    const render = () => paced({ mutationFn: (text) => mutationFn(text) }, joined)
    const [first, second] = [0, 1].map(() => new MutationObserver(client, render()))
    for (const [observer, text] of [
      [first, 'a'],
      [second, 'x'],
      [first, 'b'],
      [first, 'c'],
    ]) {
      observer.setOptions(render())
      void observer.mutate(text)
    }
    await pass(100)
    expect(sent().sort()).toEqual(['abc', 'x'])
  })

  it('leaves out a call whose onMutate fails, and sends a slow one next', async () => {
    const { send, typing, sent, requests } = setUp()
    void send({ ...typing, onMutate: () => JSON.parse('{') }, 'x')
    void send(typing, 'a')
    void send({ ...typing, onMutate: () => new Promise((done) => setTimeout(done, 150)) }, 'b')
    await pass(200)
    await answer(requests[0])
    expect(sent()).toEqual(['a', 'b'])
  })

  it('reports a merge that throws, and sends the calls one by one', async () => {
    const reports = gatherReports()
    const { send, mutationFn, sent, requests } = setUp()
    const broken = paced({ mutationFn }, { waitMs: 0, merge: () => JSON.parse('{') })
    for (const text of 'ab') void send(broken, text)
    await pass(1)
    await answer(requests[0])
    expect([sent(), reports.length]).toEqual([['a', 'b'], 1])
  })

  it('refetches once for `invalidates`', async () => {
    const { send, typing, requests, fetches } = setUp()
    for (const text of 'abc') void send({ ...typing, invalidates: [['notes']] }, text)
    await pass(100)
    await answer(requests[0])
    expect(fetches).toHaveLength(1)
  })

  it('overtakes no other write of its scope', async () => {
    const { send, typing, sent, requests, mutationFn } = setUp()
    const scope = { id: 'note' }
    for (const text of 'ab-cd') {
      void send(text === '-' ? { mutationFn, scope } : { ...typing, scope }, text)
    }
    await pass(100)
    for (const call of requests) await answer(call)
    expect(sent()).toEqual(['ab', '-', 'cd'])
  })
})

it('keeps the order of a scope when a merged call is undone', async () => {
  const { client, send, typing, sent, requests, mutationFn } = setUp()
  const scope = { id: 'note' }
  for (const text of 'ab-c') {
    void send(text === '-' ? { mutationFn, scope } : { ...typing, scope }, text)
  }
  cancelMutations(client, { predicate: ({ state }) => state.variables === 'b' })
  await pass(100)
  for (const call of requests) await answer(call)
  expect(sent()).toEqual(['a', '-', 'c'])
})

it('does not send a queued call that has been removed from the cache', async () => {
  const { client, send, typing, sent, mutationFn } = setUp()
  const scope = { id: 'note' }
  void send({ mutationFn, scope }, 'first')
  void send({ ...typing, scope }, 'removed')
  await pass()
  client.getMutationCache().clear()
  await pass(100)
  expect(sent()).toEqual(['first'])
})

describe('with optimistic', () => {
  const apply = (by, edit) => edit(['notes'], (likes) => likes + by)
  const mutationKey = ['like']
  const withKey = { mutationKey }
  const edits = (options) => optimistic({ ...options, apply })
  const waits = (options) => paced(options, joined)

  it.each([
    ['outside', (base) => [{}, waits(edits(base))]],
    ['inside', (base) => [{}, edits(waits(base))]],
    ['in the defaults', (base) => [waits(edits(base)), withKey]],
    ['over defaults that edit', (base) => [edits(base), waits(withKey)]],
    ['under options that edit', (base) => [waits(base), edits(withKey)]],
    ['in both', (base) => [waits(edits(base)), waits(edits(withKey))]],
  ])('works %s', async (_, arrange) => {
    const { client, send, mutationFn, requests, fetches, shown } = mountNotes(0)
    const [defaults, options] = arrange({ mutationFn })
    client.setMutationDefaults(mutationKey, defaults)
    for (const by of [1, 2]) void send(options, by)
    await pass(100)
    await answer(requests[0])
    expect([shown, requests.map(({ args }) => args[0]), fetches.length]).toEqual([[1, 3], [3], 1])
  })
})

describe('cancelMutations', () => {
  it('takes back a waiting write and its edit, with no request at all', async () => {
    const { client, send, remove, now, sent, fetches } = setUp()
    const onError = vi.fn()
    const deleting = paced({ ...remove, mutationKey: ['delete'], onError }, { waitMs: 100 })
    const outcome = send(deleting, 1)
    await pass(50)
    expect(cancelMutations(client, { mutationKey: ['other'] })).toBe(0)
    expect([cancelMutations(client, { mutationKey: ['delete'] }), now().length]).toEqual([1, 2])
    expect(cancelMutations(client)).toBe(0)
    await pass(1000)
    expect(await outcome).toBeInstanceOf(CancelledError)
    expect([sent(), fetches.length, onError.mock.calls.length]).toEqual([[], 0, 1])
  })

  it('takes back queued and offline writes, and none that has left', async () => {
    const { client, send, mutationFn, typing, sent, requests } = setUp()
    for (const text of 'ab') void send(typing, text)
    for (const text of 'xy') void send({ mutationFn, scope: { id: 'queue' } }, text)
    await pass(100)
    onlineManager.setOnline(false)
    void send({ mutationFn }, 'offline')
    expect(cancelMutations(client)).toBe(2)
    onlineManager.setOnline(true)
    for (const call of requests) await answer(call)
    expect([sent(), client.isMutating()]).toEqual([['x', 'ab'], 0])
  })

  it.each('abc'.split(''))('merges the others without call %s', async (undone) => {
    const { client, send, typing, sent } = setUp()
    for (const text of 'abc') void send(typing, text)
    cancelMutations(client, { predicate: ({ state }) => state.variables === undone })
    await pass(100)
    expect(sent()).toEqual(['abc'.replace(undone, '')])
  })

  it('takes back a write that was restored and not resumed', async () => {
    const { client, send, mutationFn, sent } = setUp()
    onlineManager.setOnline(false)
    void send({ mutationFn, mutationKey: ['add'] }, 'a')
    const next = new QueryClient({ defaultOptions: { mutations: { mutationFn } } })
    await pass()
    hydrate(next, dehydrate(client))
    cancelMutations(client)
    onlineManager.setOnline(true)
    expect(cancelMutations(next)).toBe(1)
    await next.resumePausedMutations()
    await pass()
    expect([sent(), next.isMutating()]).toEqual([[], 0])
  })
})
