import { queryOptions, useIsFetching, useQuery } from 'freshet-query/vue'
import { usePrefetchInfiniteQuery, usePrefetchQuery } from 'freshet-query/vue'
import { expect, test, vi } from 'vitest'
import { computed, ref } from 'vue'
import { echoKey, keysAskedOf, pass, reply, useFakeTime } from '../common/testing/fake-time.js'
import { mount, newClient } from './testing/mount.js'

useFakeTime()

const plainKey = ['note', { id: 1 }]
const queryKey = computed(() => [() => 'note', { id: ref(1) }])
const filters = () => ({ queryKey, exact: ref(true), type: () => 'all' })
const paging = { initialPageParam: ref(1), getNextPageParam: () => undefined }

test.for([
  'query',
  'fetchQuery',
  'prefetchQuery',
  'ensureQueryData',
  'infiniteQuery',
  'fetchInfiniteQuery',
  'prefetchInfiniteQuery',
  'ensureInfiniteQueryData',
])('%s reads refs and getters', async (method) => {
  const queryFn = vi.fn(({ queryKey, pageParam }) => [queryKey, pageParam])
  const isPaged = /infinite/i.test(method)
  await newClient()[method](() => ({ queryKey, queryFn: ref(queryFn), ...(isPaged && paging) }))
  expect(queryFn).toHaveReturnedWith([plainKey, isPaged ? 1 : undefined])
})

test('reads and writes take refs and getters', () => {
  const client = newClient()
  client.setQueryData(queryKey, 1, { updatedAt: ref(5) })
  expect(client.getQueryState(queryKey).dataUpdatedAt).toBe(5)
  client.setQueriesData(filters, (count) => count + 1)
  expect(client.getQueryData(queryKey)).toBe(2)
  expect(client.getQueriesData(filters)).toEqual([[plainKey, 2]])
  expect(client.getQueryCache().findAll(filters)).toEqual([client.getQueryCache().find(filters)])
  client.removeQueries(filters)
  expect(client.getQueryCache().getAll()).toEqual([])
})

test.for(['invalidateQueries', 'refetchQueries', 'resetQueries'])(
  '%s and cancelQueries take reactive filters',
  async (method) => {
    const queryFn = echoKey()
    const { client } = mount(() =>
      [plainKey, ['other']].map((queryKey) => useQuery({ queryKey, queryFn })),
    )
    await pass()
    void client[method](filters)
    await pass(1)
    expect([client.isFetching(), client.isFetching(filters)]).toEqual([1, 1])
    await client.cancelQueries(filters)
    expect(client.isFetching()).toBe(0)
  },
)

test('defaults and the mutation cache take refs', () => {
  const client = newClient()
  client.setDefaultOptions({ queries: { gcTime: ref(1) } })
  client.setQueryDefaults(queryKey, { staleTime: ref(2) })
  const mutationKey = () => ['note', { id: ref(1) }]
  client.setMutationDefaults(mutationKey, { retry: ref(3) })
  expect(client.getDefaultOptions().queries.gcTime).toBe(1)
  expect(client.getQueryDefaults(queryKey).staleTime).toBe(2)
  expect(client.getMutationDefaults(mutationKey).retry).toBe(3)

  const cache = client.getMutationCache()
  const mutation = cache.build(client, { mutationKey: plainKey })
  expect(cache.find({ mutationKey })).toBe(mutation)
  expect(cache.findAll({ mutationKey })).toEqual([mutation])
})

test.for(['before', 'after'])(
  'a key that changes just %s an invalidation leaves its old entry unfetched',
  async (when) => {
    const id = ref(1)
    const queryFn = vi.fn(() => reply(id.value))
    const { client } = mount(() => useQuery({ queryKey: ['note', id], queryFn }))
    await pass()
    if (when === 'before') id.value = 2
    void client.invalidateQueries({ queryKey: ['note'] })
    id.value = 2
    expect(client.getQueryState(['note', 1]).isInvalidated).toBe(true)
    await pass(50)
    expect(keysAskedOf(queryFn)).toEqual([
      ['note', 1],
      ['note', 2],
    ])
    expect(client.getQueryData(['note', 1])).toBe(1)
  },
)

test('an invalidation during the first load is not lost, and its promise waits for the new data', async () => {
  let stock = 5
  const { client, used } = mount(() =>
    useQuery({ queryKey: ['stock'], queryFn: () => reply(stock) }),
  )
  stock = 4
  const afterwards = client.invalidateQueries({ queryKey: ['stock'] }).then(() => used.data.value)
  await pass(50)
  expect(await afterwards).toBe(4)
})

test('one `queryOptions` with a ref in its key serves the composable and the client', async () => {
  const id = ref(1)
  const note = queryOptions({ queryKey: ['note', id], queryFn: echoKey() })
  const { client } = mount(() => useQuery(note))
  id.value = 2
  await pass()
  expect(client.getQueryData(note.queryKey)).toBe('note-2')
})

test('useIsFetching follows fetches and its filters, until unmounted', async () => {
  const name = ref('a')
  const { used, client, unmount } = mount(() => [
    useIsFetching(),
    useIsFetching({ queryKey: [name] }),
  ])
  const counts = () => used.map((count) => count.value)
  for (const queryKey of [['a'], ['b', 1], ['b', 2]])
    void client.prefetchQuery({ queryKey, queryFn: echoKey() })
  expect(counts()).toEqual([3, 1])
  name.value = 'b'
  expect(counts()).toEqual([3, 2])
  await pass()
  expect(counts()).toEqual([0, 0])
  unmount()
  expect(client.getQueryCache().hasListeners()).toBe(false)
})

test.for([
  ['usePrefetchQuery', usePrefetchQuery, {}],
  ['usePrefetchInfiniteQuery', usePrefetchInfiniteQuery, paging],
])(
  '%s fetches each key that is not cached, and observes none',
  async ([, usePrefetch, options]) => {
    const id = ref(1)
    const queryFn = echoKey()
    const { client } = mount(() => usePrefetch({ queryKey: [id], queryFn, ...options }))
    for (const next of [2, 1]) {
      await pass()
      id.value = next
    }
    await pass()
    expect(keysAskedOf(queryFn)).toEqual([[1], [2]])
    expect(client.getQueryCache().findAll({ type: 'active' })).toEqual([])
  },
)

test('an override of `refetchQueries` hears of a reset, and not of an invalidation', async () => {
  const queryFn = echoKey()
  const { client } = mount(() => useQuery({ queryKey: ['a'], queryFn }))
  await pass()
  const refetchQueries = vi.spyOn(client, 'refetchQueries').mockResolvedValue()
  void client.invalidateQueries()
  await pass()
  expect([queryFn.mock.calls.length, refetchQueries.mock.calls.length]).toEqual([2, 0])
  await client.resetQueries()
  expect(refetchQueries).toHaveBeenCalledOnce()
})
