// Optimistic edits beside sockets, polls, pages and log-outs.
import {
  cancelMutations,
  environmentManager,
  InfiniteQueryObserver,
  onlineManager,
  optimistic,
  QueryObserver,
} from 'freshet-query'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { pass, useFakeClock } from '../testing/fake-clock.js'
import { answer, mountNotes, refuse } from '../testing/notes.js'

useFakeClock()
// A server does not poll.
environmentManager.setIsServer(() => false)
afterEach(() => onlineManager.setOnline(true))

const queryKey = ['notes']
const append = (list, item) => [...list, item]
const assign = (data, fields) => ({ ...data, ...fields })
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

describe('a write to the cache', () => {
  it.each([answer, refuse])('keeps the order of edits answered out of order (%#)', async (end) => {
    const { client, send, editing, requests, now } = mountNotes({ title: 'old', views: 0 })
    for (const title of ['first', 'second']) void send(editing(assign), { title })
    await pass()
    await answer(requests[1])
    for (const views of [1, 2]) client.setQueryData(queryKey, (note) => ({ ...note, views }))
    expect(now()).toEqual({ title: 'second', views: 2 })
    await end(requests[0])
    expect(client.getQueryState(queryKey).data).toEqual({ title: 'second', views: 2 })
  })

  it('keeps the order of rows too', async () => {
    const { client, send, editing, requests, now } = mountNotes(['x'])
    for (const letter of 'abc') void send(editing(append), letter)
    await pass()
    await answer(requests[1])
    client.setQueryData(queryKey, (list) => ['z', ...list])
    expect(now().join('')).toBe('zxabc')
    await refuse(requests[0])
    expect(now().join('')).toBe('zxbc')
  })

  it.each([
    ['an added row', [{ id: 1 }], (it) => [...it, { id: 2 }], (it) => [...it, { id: 3 }]],
    ['a row without id', [{ n: 1 }], (it) => [...it, { n: 2 }], (it) => [{ n: 3 }, ...it]],
    ['a removal', ['a', 'b'], (it) => it.slice(1), (it) => [...it, 'c']],
    ['a move', ['a', 'b'], (it) => it.toReversed(), (it) => ['c', ...it]],
    ['a count', { n: 0 }, ({ n, ...it }) => ({ ...it, n: n + 1 }), (it) => ({ ...it, seen: 1 })],
    [
      'a row in a page',
      { pages: [[{ id: 1 }], [{ id: 2 }]] },
      ({ pages }) => ({ pages: [[{ id: 0 }, ...pages[0]], pages[1]] }),
      ({ pages }) => ({ pages: [[...pages[0], { id: 9 }], pages[1]] }),
    ],
  ])('does not confirm %s that was read and written back', async (_, data, update, change) => {
    const { client, send, editing, requests, now } = mountNotes(data)
    void send(editing(update))
    await pass()
    client.setQueryData(queryKey, change(client.getQueryData(queryKey)))
    expect(client.getQueryState(queryKey).data).toEqual(change(data))
    expect(now()).toEqual(update(change(data)))
    await refuse(requests[0])
    expect(now()).toEqual(change(data))
  })

  it.each([
    ['last', append],
    ['first', (list, item) => [item, ...list]],
  ])("shows a socket's echo of a row put %s once, as the server has it", async (_, add) => {
    const { client, send, editing, requests, now } = mountNotes([])
    void send(editing(add), { id: 1 })
    await pass()
    client.setQueryData(queryKey, (list) => [...list, { id: 1, at: 5 }])
    expect(now()).toEqual([{ id: 1, at: 5 }])
    await answer(requests[0])
    expect(now()).toEqual([{ id: 1, at: 5 }])
  })

  it('takes no row of another list, nor a deliberate double, for an echo', async () => {
    const post = (id, ...tags) => ({ id, tags })
    const { client, send, editing, now } = mountNotes([post(1, 'a'), post(2)])
    const tagFirst = editing(([first, ...rest], tag) => [post(1, ...first.tags, tag), ...rest])
    for (const tag of 'ab') void send(tagFirst, tag)
    await pass()
    client.setQueryData(queryKey, ([first]) => [first, post(2, 'a', 'b')])
    expect(now()).toEqual([post(1, 'a', 'a', 'b'), post(2, 'a', 'b')])
  })
})

describe.each([
  ['overlap', 150],
  ['leave gaps shorter than a fetch', 30],
])('under steady writes that %s', (_, writeMs) => {
  /** Writes every 50 ms for 4 seconds. The server applies each halfway through its round trip. */
  async function keepWriting({ send, editing }, update, applyOnServer, check = () => {}) {
    const mutationFn = async (count) => {
      await wait(writeMs / 2)
      applyOnServer(count)
      await wait(writeMs / 2)
    }
    for (let count = 1; count <= 80; count++) {
      void send(editing(update, { mutationFn }), count)
      await pass(50)
      check(count)
    }
  }

  function serve({ client }, read, more) {
    const queryFn = () =>
      wait(60)
        .then(read)
        .then(structuredClone)
        .finally(() => wait(60))
    const observer = new QueryObserver(client, { queryKey, queryFn, staleTime: Infinity, ...more })
    observer.subscribe(() => {})
    return observer
  }

  it("shows a colleague's changes, and counts each of our own once", async () => {
    const stored = { likes: 0, title: 'old' }
    const app = mountNotes({ ...stored })
    serve(app, () => stored, { refetchInterval: 200 })
    setTimeout(() => (stored.title = 'new'), 100)
    setTimeout(() => (stored.title = 'newer'), 2500)
    const titles = new Set()
    const like = (it) => ({ ...it, likes: it.likes + 1 })
    await keepWriting(
      app,
      like,
      () => stored.likes++,
      (count) => {
        expect(app.now().likes).toBe(count)
        titles.add(app.now().title)
      },
    )
    expect([...titles]).toEqual(['old', 'new', 'newer'])
  })

  it.each([
    ['keeps', (id) => id],
    ['replaces', (id) => `server ${id}`],
  ])('shows their rows, and ours once, if the server %s our ids', async (_, idOnServer) => {
    const stored = []
    const app = mountNotes([])
    serve(app, () => stored, { refetchInterval: 200 })
    setTimeout(() => stored.push({ id: 'theirs', text: 'theirs' }), 100)
    const add = (list, id) => [...list, { id, text: `mine ${id}` }]
    const store = (id) => stored.push({ id: idOnServer(id), text: `mine ${id}` })
    await keepWriting(app, add, store, (count) => {
      const mine = app.now().flatMap(({ text }) => (text === 'theirs' ? [] : text))
      expect(mine).toEqual(Array.from({ length: count }, (_, at) => `mine ${at + 1}`))
    })
    expect(app.now()).toContainEqual({ id: 'theirs', text: 'theirs' })
  })

  it('adds a next page', async () => {
    const app = mountNotes({ pages: [0], pageParams: [0] })
    let position = 0
    const feed = new InfiniteQueryObserver(app.client, {
      queryKey,
      queryFn: ({ pageParam }) => wait(120).then(() => (pageParam ? 'next' : position)),
      initialPageParam: 0,
      getNextPageParam: (_, pages) => (pages.length < 2 ? 1 : undefined),
      staleTime: Infinity,
    })
    app.unmount()
    feed.subscribe(() => {})
    setTimeout(() => feed.fetchNextPage(), 110)
    const drag = (data, to) => ({ ...data, pages: data.pages.with(0, to) })
    await keepWriting(app, drag, (to) => (position = to))
    expect(feed.getCurrentResult().data.pages).toEqual([80, 'next'])
  })
})

it('takes in a reply after a second, though one slow write is still out', async () => {
  const { send, editing, observer, fetches, now } = mountNotes({ title: 'old', file: null })
  void send(editing(assign), { file: 'a.png' })
  await pass()
  void observer.refetch()
  await answer(fetches[0], { title: 'new', file: null })
  await pass(1000)
  expect(now()).toEqual({ title: 'new', file: 'a.png' })
})

describe('refetch: false', () => {
  const setUp = (refetch = false) => {
    const app = mountNotes([])
    return { ...app, add: (item) => void app.send(app.editing(append, { refetch }), item) }
  }

  it('keeps the edit as confirmed data, no staler and no fresher', async () => {
    const { add, client, requests, fetches } = setUp()
    const { dataUpdatedAt } = client.getQueryState(queryKey)
    add('a')
    await pass(100)
    await answer(requests[0])
    expect(fetches).toEqual([])
    const expected = { data: ['a'], isInvalidated: false, dataUpdatedAt }
    expect(client.getQueryState(queryKey)).toMatchObject(expected)
  })

  it('may depend on the reply', async () => {
    const { add, requests, fetches } = setUp((reply) => reply.hasMoved)
    for (const [at, hasMoved] of [false, true].entries()) {
      add('a')
      await pass()
      await answer(requests[at], { hasMoved })
      expect(fetches).toHaveLength(at)
    }
  })

  it('refetches for a write beside it that failed', async () => {
    const { add, requests, fetches } = setUp()
    for (const letter of 'ab') add(letter)
    await pass()
    await refuse(requests[0])
    await answer(requests[1])
    expect(fetches).toHaveLength(1)
  })

  it('refetches for a reply that it kept out', async () => {
    const { add, observer, requests, fetches } = setUp()
    void observer.refetch()
    add('a')
    await pass()
    await answer(fetches[0], ['z'])
    await answer(requests[0])
    expect(fetches).toHaveLength(2)
  })

  it('does not put a poll off for ever', async () => {
    const { add, observer, requests, fetches } = setUp()
    observer.setOptions({ ...observer.options, refetchInterval: 1000 })
    for (let count = 0; count < 2; count++) {
      add('a')
      await pass(600)
      await answer(requests[count])
    }
    expect(fetches).toHaveLength(1)
  })

  it('is refused as anything else', () => {
    expect(() => optimistic({ apply() {}, refetch: 'no' })).toThrow('`refetch` must be true')
  })
})

describe('a long queue', () => {
  function queue(length) {
    const app = mountNotes([])
    const update = vi.fn(append)
    const options = app.editing(update, { scope: { id: 'queue' } })
    for (let item = 0; item < length; item++) void app.send(options, item)
    return { ...app, update }
  }

  it('runs each edit at most twice as it drains, and shows the same list throughout', async () => {
    const { requests, now, update } = queue(500)
    const list = now()
    await pass()
    for (const call of requests) await answer(call)
    expect([requests.length, now() === list]).toEqual([500, true])
    expect(update.mock.calls.length).toBeLessThanOrEqual(1000)
  })

  it('runs the edits that are left once when many are cancelled', async () => {
    const { client, now, update } = queue(500)
    await pass()
    update.mockClear()
    cancelMutations(client, { predicate: ({ state }) => state.variables % 2 === 1 })
    await pass()
    expect(now()).toEqual(Array.from({ length: 250 }, (_, at) => at * 2))
    expect(update.mock.calls.length).toBeLessThanOrEqual(250)
  })
})

it.each([answer, refuse])("leaves the next user's data alone after clear (%#)", async (end) => {
  const { client, send, editing, requests, fetches, now } = mountNotes(['first user'])
  void send(editing(append), 'sent')
  void send(editing(append, { onMutate: () => wait(10) }), 'unsent')
  await pass()
  client.clear()
  client.setQueryData(queryKey, ['second user'])
  await pass(10)
  expect(now()).toEqual(['second user'])
  for (const call of requests) await end(call)
  expect([now(), fetches]).toEqual([['second user'], []])
})

it('applies both edits of options that are wrapped twice', () => {
  const { send, editing, now } = mountNotes([])
  const apply = (item, edit) => edit(queryKey, (list) => [...list, item.toUpperCase()])
  void send(optimistic({ ...editing(append), apply }), 'a')
  expect(now()).toEqual(['a', 'A'])
})
