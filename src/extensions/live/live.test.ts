import fc from 'fast-check'
import {
  dehydrate,
  DraftObserver,
  environmentManager,
  hydrate,
  InfiniteQueryObserver,
  live,
  LiveStatusObserver,
  MutationObserver,
  onlineManager,
  optimistic,
  parallelPages,
  QueryClient,
  QueryObserver,
  resetSession,
  syncEntities,
} from 'freshet-query'
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from 'vitest'
import { answeredByHand } from '../testing/deferred.js'
import { gatherReports, pass, useFakeClock } from '../testing/fake-clock.js'

useFakeClock()
beforeEach(() => environmentManager.setIsServer(() => false))
afterEach(() => {
  environmentManager.setIsServer(() => true)
  onlineManager.setOnline(true)
})

const queryKey = ['room']
const add = (item) => (items) => (items.includes(item) ? items : [...items, item])

function room(more = {}) {
  const client = new QueryClient()
  const queryFn = answeredByHand()
  const links: any[] = []
  const subscribe = (context) => {
    const link = { ...context, close: vi.fn() }
    links.push(link)
    return link.close
  }
  const options = live({ queryKey, queryFn, subscribe, retry: false, ...more })
  function mount(own = {}) {
    const observer = new QueryObserver<any>(client, { ...options, ...own })
    const listener = vi.fn()
    const stop = observer.subscribe(listener)
    onTestFinished(stop)
    return { observer, listener, stop }
  }
  async function reply(data) {
    queryFn.calls.at(-1)!.resolve(data)
    await pass()
  }
  const status = () => new LiveStatusObserver(client, { queryKey }).getCurrentResult()
  const data = () => client.getQueryData(queryKey)
  return { client, options, fetches: queryFn.calls, links, mount, reply, status, data }
}

it('has one subscription for a key, which outlasts a remount and then closes', async () => {
  const { mount, links, status } = room()
  for (const { stop } of [mount(), mount()]) stop()
  await pass(999)
  const { stop } = mount()
  await pass(5000)
  expect([links.length, status()]).toEqual([1, 'open'])
  stop()
  await pass(1000)
  expect([links[0].close.mock.calls.length, links[0].signal.aborted, status()]).toEqual([
    1,
    true,
    'closed',
  ])
})

it('refetches on a return after it had closed, however fresh the data', async () => {
  const { mount, reply, fetches } = room({ staleTime: Infinity })
  const { stop } = mount()
  await reply([])
  stop()
  await pass(1000)
  mount()
  expect(fetches).toHaveLength(2)
})

it('subscribes only while enabled, and never on a server', async () => {
  const { mount, links, options } = room()
  const { observer } = mount({ enabled: false })
  expect(links).toHaveLength(0)
  observer.setOptions(options)
  expect(links).toHaveLength(1)
  environmentManager.setIsServer(() => true)
  const server = room()
  server.mount()
  expect(server.links).toHaveLength(0)
})

it('applies an event to the first reply, and to a refetch that was under way', async () => {
  const { mount, links, reply, data } = room()
  const { observer } = mount()
  links[0].update(add('b'))
  await reply(['a'])
  expect(data()).toEqual(['a', 'b'])
  void observer.refetch()
  links[0].update(add('c'))
  await pass()
  expect(data()).toEqual(['a', 'b', 'c'])
  await reply(['z', 'a', 'b'])
  expect(data()).toEqual(['z', 'a', 'b', 'c'])
})

it('ends equal to the server, with no event twice, in any order of events, fetches and drops', async () => {
  const steps = fc.array(
    fc.constantFrom('event', 'deliver', 'refetch', 'read', 'reply', 'drop', 'wait'),
    { maxLength: 40 },
  )
  const property = fc.asyncProperty(steps, async (history) => {
    const { mount, links, fetches, data } = room({ versionOf: (events) => events.at(-1) ?? 0 })
    const { observer, stop } = mount()
    const server: number[] = []
    const wire: Array<() => void> = []
    const reads = new Map()
    const read = () => fetches.forEach((call) => reads.has(call) || reads.set(call, [...server]))
    const reply = () => reads.forEach((events, call) => call.resolve(events))
    const actions = {
      event() {
        const [version, link] = [server.push(server.length + 1), links.at(-1)]
        wire.push(() => link.update((events) => [...events, version], { version }))
      },
      deliver: () => wire.shift()?.(),
      refetch: () => void observer.refetch(),
      read,
      reply,
      drop: () => links.at(-1).fail(),
      wait: () => pass(700),
    }
    for (const step of history) {
      await actions[step]()
      await pass()
      const shown = (data() ?? []) as number[]
      expect(new Set(shown).size).toBe(shown.length)
    }
    for (const deliver of wire) deliver()
    for (let round = 0; round < 3; round++) {
      await pass(30_000)
      read()
      reply()
    }
    await pass(100)
    expect(data()).toEqual(server)
    stop()
  })
  await fc.assert(property, { seed: 1, numRuns: 200 })
})

it('subscribes again with backoff, once online, and then closes the gap', async () => {
  const { mount, links, reply, status, fetches, data } = room({ staleTime: Infinity })
  mount()
  await reply(['a'])
  onlineManager.setOnline(false)
  links[0].fail(new Error('lost'))
  links[0].update(add('from a dead connection'))
  await pass(60_000)
  expect([links.length, status(), data()]).toEqual([1, 'retrying', ['a']])
  expect(links[0].close).toHaveBeenCalledOnce()
  onlineManager.setOnline(true)
  expect([links.length, status(), fetches.length]).toEqual([2, 'open', 2])
})

it('backs off from a subscribe that throws, and reports it', async () => {
  const reports = gatherReports()
  const subscribe = vi.fn(() => JSON.parse('{'))
  room({ subscribe }).mount()
  await pass(60_000)
  expect(subscribe.mock.calls.length).toBeGreaterThan(5)
  expect(subscribe.mock.calls.length).toBeLessThan(12)
  expect(reports[0]).toBeInstanceOf(SyntaxError)
})

it('writes a burst once, and a stream a few times', async () => {
  const { mount, links, reply, data } = room()
  const { listener } = mount()
  await reply(0)
  listener.mockClear()
  for (let i = 0; i < 1000; i++) links[0].update((count) => count + 1)
  await pass()
  expect(listener).toHaveBeenCalledOnce()
  for (let i = 0; i < 500; i++) {
    links[0].update((count) => count + 1)
    await pass(1)
  }
  await pass(50)
  expect(data()).toBe(1500)
  expect(listener.mock.calls.length).toBeLessThan(16)
})

it('fetches again in place of keeping a flood of events for a slow reply', async () => {
  const { mount, links, reply, data, fetches } = room()
  const { observer } = mount()
  await reply(0)
  void observer.refetch()
  for (let i = 1; i <= 30_000; i++) links[0].update((most) => Math.max(most, i))
  await reply(0)
  expect([data(), fetches.length]).toEqual([30_000, 3])
})

it('reports a bad event, and goes on', async () => {
  const reports = gatherReports()
  const { mount, links, reply, data, status } = room()
  mount()
  await reply(['a'])
  links[0].update(() => JSON.parse('{'))
  links[0].update('no function')
  links[0].update(add('b'))
  await pass()
  expect([data(), status(), reports.length]).toEqual([['a', 'b'], 'open', 2])
})

it('takes updaters from a generator, and ends it', async () => {
  const onEnd = vi.fn()
  async function* subscribe({ signal }) {
    try {
      yield add('b')
      await new Promise((resolve) => signal.addEventListener('abort', resolve))
    } finally {
      onEnd()
    }
  }
  const { mount, reply, data } = room({ subscribe, lingerMs: 0 })
  const { stop } = mount()
  await reply(['a'])
  expect(data()).toEqual(['a', 'b'])
  stop()
  await pass(1)
  expect(onEnd).toHaveBeenCalledOnce()
})

it('is connecting until an async subscribe resolves, and then fetches what it may have missed', async () => {
  const subscribe = answeredByHand()
  const { mount, reply, status, fetches } = room({ subscribe })
  mount()
  await reply([])
  expect(status()).toBe('connecting')
  subscribe.calls[0].resolve(undefined)
  await pass()
  expect([status(), fetches.length]).toEqual(['open', 2])
})

it('keeps an event and the page that was loading', async () => {
  const { client, options, reply, links } = room({
    initialPageParam: 0,
    getNextPageParam: (_, pages) => pages.length,
  })
  const observer = new InfiniteQueryObserver<any>(client, options as any)
  onTestFinished(observer.subscribe(() => {}))
  await reply(['a'])
  void observer.fetchNextPage()
  links[0].update((list) => ({ ...list, pages: list.pages.with(0, add('b')(list.pages[0])) }))
  await reply(['c'])
  expect(observer.getCurrentResult().data.pages).toEqual([['a', 'b'], ['c']])
})

it('ends with the session, and connects anew for the next user', async () => {
  const { client, mount, links, reply, data } = room()
  mount()
  await reply(['ann'])
  links[0].update(add('private'))
  void resetSession(client)
  expect([links.length, links[0].signal.aborted]).toEqual([1, true])
  await pass()
  await reply(['bo'])
  expect([links.length, data()]).toEqual([2, ['bo']])
})

it('lingers even if the cache keeps nothing', async () => {
  const { mount, links, client, reply } = room({ gcTime: 0, staleTime: Infinity })
  mount().stop()
  await reply([])
  await pass(500)
  mount().stop()
  await pass(1001)
  expect([links.length, client.getQueryCache().getAll()]).toEqual([1, []])
})

it.for([
  ['before', 60_000, 1],
  ['after', 60_000, 1],
  ['before', 100, 0],
] as const)(
  'given stored data %s mounting, %i ms old, refetches %i times',
  async ([when, age, count]) => {
    const earlier = new QueryClient()
    earlier.setQueryData(queryKey, ['a'], { updatedAt: Date.now() - age })
    const { client, mount, fetches } = room({ staleTime: Infinity })
    if (when === 'before') hydrate(client, dehydrate(earlier))
    mount()
    if (when === 'after') {
      await client.cancelQueries()
      fetches.length = 0
      hydrate(client, dehydrate(earlier))
    }
    await pass()
    expect(fetches).toHaveLength(count)
  },
)

it('writes what a generator yields in one burst once', async () => {
  const start = answeredByHand()
  async function* subscribe() {
    await start()
    for (let i = 0; i < 100; i++) yield (count) => count + 1
  }
  const { mount, reply, data, status } = room({ subscribe })
  const { listener } = mount()
  await reply(0)
  listener.mockClear()
  start.calls[0].resolve(undefined)
  await pass(1)
  expect([data(), listener.mock.calls.length, status()]).toEqual([100, 1, 'closed'])
})

it('tries a failed refetch again once an event shows that the server is back', async () => {
  const { mount, links, reply, fetches } = room()
  const { observer } = mount()
  await reply(['a'])
  void observer.refetch()
  fetches[1].reject(new Error('down'))
  await pass()
  links[0].update(add('c'))
  await pass()
  await reply(['a', 'b', 'c'])
  expect(observer.getCurrentResult()).toMatchObject({ status: 'success', data: ['a', 'b', 'c'] })
})

it('lies under a pending edit, and outlasts its rollback', async () => {
  const { client, mount, links, reply } = room()
  const { observer } = mount()
  await reply([{ id: 'a' }])
  const mutationFn = answeredByHand()
  const apply = (row, edit) => edit(queryKey, (rows) => [...rows, row])
  const write = new MutationObserver(client, optimistic({ mutationFn, apply }))
  const shown = () => observer.getCurrentResult().data.map(({ id }) => id)
  write.mutate({ id: 'mine' }).catch(() => {})
  await pass()
  links[0].update(add({ id: 'b' }))
  await pass()
  expect(shown()).toEqual(['a', 'b', 'mine'])
  mutationFn.calls[0].reject(new Error('refused'))
  await pass()
  expect(shown()).toEqual(['a', 'b'])
})

it('reaches the other copies of an entity, even within the millisecond of a reply', async () => {
  const { client, mount, links, reply, data } = room()
  syncEntities(client, { identify: ({ id }) => id as string })
  client.setQueryData(['detail'], { id: 'a', title: 'old' })
  mount()
  await reply([{ id: 'a', title: 'old' }])
  for (const title of ['new', 'newer']) {
    links[0].update(() => [{ id: 'a', title }])
    await pass()
    expect([data(), client.getQueryData(['detail'])]).toEqual([
      [{ id: 'a', title }],
      { id: 'a', title },
    ])
  }
})

it('lets no late event put an entity back to before the reply', async () => {
  const { client, mount, links, reply, data } = room({ versionOf: ({ version }) => version })
  syncEntities(client, { identify: ({ id }) => id as string })
  const at = (version) => ({ version, note: { id: 'a', title: `Title ${version}` } })
  client.setQueryData(['detail'], at(1).note)
  const { observer } = mount()
  await reply(at(1))
  void observer.refetch()
  await pass()
  links[0].update(() => at(2), { version: 2 })
  await pass()
  await reply(at(3))
  links[0].update(() => at(3), { version: 3 })
  await pass()
  expect([data(), client.getQueryData(['detail'])]).toEqual([at(3), at(3).note])
})

it('counts an event once, though a reply that holds it came during a long write', async () => {
  const { client, mount, links, reply, data } = room({ versionOf: ({ version }) => version })
  const vote = (version) =>
    links[0].update((poll) => ({ ...poll, votes: [...poll.votes, version], version }), { version })
  const { observer } = mount()
  await reply({ votes: [], version: 0 })
  const rename = optimistic({
    mutationFn: answeredByHand(),
    apply: (_, edit) => edit(queryKey, (poll: object) => ({ ...poll, title: 'new' })),
  })
  void new MutationObserver(client, rename).mutate()
  await pass()
  void observer.refetch()
  await pass()
  await reply({ votes: [1, 2], version: 2 })
  vote(1)
  await pass(1000)
  vote(2)
  await pass()
  expect(data()).toEqual({ votes: [1, 2], version: 2, title: 'new' })
})

it('merges into an open draft', async () => {
  const { client, options, links, reply } = room()
  const draft = new DraftObserver<any>(client, options as any)
  onTestFinished(draft.subscribe(() => {}))
  await reply({ title: 'old', body: '' })
  draft.getCurrentResult().update((note) => ({ ...note, body: 'mine' }))
  links[0].update((note) => ({ ...note, title: 'theirs' }))
  await pass()
  expect(draft.getCurrentResult().value).toEqual({ title: 'theirs', body: 'mine' })
})

it('keeps an event on screen while parallel pages come in', async () => {
  const fetchPage = answeredByHand()
  const queryFn = parallelPages({ fetchPage, isLast: (_, page) => page === 2, concurrency: 3 })
  const { mount, links, data } = room({ queryFn })
  mount()
  await pass()
  links[0].update((list) => ({ ...list, pages: list.pages.with(0, add('new')(list.pages[0])) }))
  for (const page of [0, 1, 2]) {
    fetchPage.calls[page].resolve([page])
    await pass(500)
    expect((data() as any).pages).toEqual([[0, 'new'], [1], [2]].slice(0, page + 1))
  }
})

it('lets go while the page is stopped, and catches up when it goes on', async () => {
  const page = new EventTarget()
  vi.stubGlobal('document', page)
  const { mount, links, reply, fetches } = room()
  mount()
  await reply([])
  page.dispatchEvent(new Event('freeze'))
  expect(links[0].close).toHaveBeenCalledOnce()
  page.dispatchEvent(new Event('resume'))
  expect([links.length, fetches.length]).toEqual([2, 2])
})
