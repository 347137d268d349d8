import { limitCache, onlineManager, QueryClient, QueryObserver } from 'freshet-query'
import { afterEach, expect, it } from 'vitest'
import { deferred } from '../testing/deferred.js'
import { pass, useFakeClock } from '../testing/fake-clock.js'

useFakeClock()
afterEach(() => onlineManager.setOnline(true))

function setUp(maxQueries, client = new QueryClient()) {
  const observerOf = (name) => new QueryObserver(client, { queryKey: [name], enabled: false })
  return {
    client,
    observerOf,
    stop: limitCache(client, { maxQueries }),
    write: (names) => [...names].forEach((name) => client.setQueryData([name], 1)),
    observe: (name) => observerOf(name).subscribe(() => {}),
    cached: () =>
      client
        .getQueryCache()
        .getAll()
        .map((query) => query.queryKey[0])
        .join(''),
  }
}

it('evicts the least recently written', () => {
  const { write, cached } = setUp(3)
  write('abcad')
  expect(cached()).toBe('acd')
})

it.each([
  ['an observer that came and went', ({ observe }) => observe('a')()],
  ['a read by key', ({ client }) => client.getQueryData(['a'])],
  ['a fetch that the cache answers', ({ client }) => client.ensureQueryData({ queryKey: ['a'] })],
  ['a fetch', ({ client }) => client.fetchQuery({ queryKey: ['a'], queryFn: () => 2 })],
])('counts %s as a use', async (_, use) => {
  const test = setUp(2)
  test.write('ab')
  await use(test)
  test.write('c')
  expect(test.cached()).toBe('ac')
})

it('does not count an invalidation as a use', async () => {
  const { client, write, cached } = setUp(2)
  write('ab')
  await client.invalidateQueries({ queryKey: ['a'] })
  write('c')
  expect(cached()).toBe('bc')
})

it('goes over the limit for observed, fetching and paused queries, until they are done', async () => {
  const { client, observe, write, cached } = setUp(1)
  const reply = deferred()
  const unmount = observe('a')
  void client.prefetchQuery({ queryKey: ['b'], queryFn: () => reply.promise })
  onlineManager.setOnline(false)
  void client.prefetchQuery({ queryKey: ['c'], queryFn: () => 1 })
  write('d')
  await pass()
  expect(cached()).toBe('abc')
  reply.resolve(1)
  unmount()
  await pass()
  expect(cached()).toBe('c')
})

it('keeps a query through an unmount that is undone at once', async () => {
  const { client, observe, write } = setUp(1)
  observe('a')
  const unmount = observe('b')
  write('b')
  unmount()
  observe('b')
  await pass()
  expect(client.getQueryData(['b'])).toBe(1)
})

it('keeps the data that a suspended component waits for, for a while', async () => {
  const { observe, observerOf, write, cached } = setUp(1)
  observe('a')
  await observerOf('b').fetchOptimistic({ queryKey: ['b'], queryFn: async () => 1 })
  await pass(1000)
  expect(cached()).toBe('ab')
  await pass(30_000)
  write('a')
  await pass()
  expect(cached()).toBe('a')
})

it('trims a cache that is too large already, oldest data first, and stops when told', () => {
  const client = new QueryClient()
  for (const [name, updatedAt] of Object.entries({ a: 3, b: 1, c: 2 })) {
    client.setQueryData([name], 1, { updatedAt })
  }
  const { cached, stop, write } = setUp(2, client)
  expect(cached()).toBe('ac')
  stop()
  write('de')
  expect(cached()).toBe('acde')
})

it('keeps count through removals', () => {
  const { client, write, cached } = setUp(2)
  write('ab')
  client.clear()
  write('cd')
  expect(cached()).toBe('cd')
})

it.each([0, 1.5, '10', undefined])('refuses maxQueries: %j at once', (maxQueries) => {
  expect(() => setUp(maxQueries)).toThrow('`maxQueries` must be a whole number, 1 or more')
})
