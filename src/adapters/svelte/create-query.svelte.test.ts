import { createInfiniteQuery, createQuery, keepPreviousData } from 'freshet-query/svelte'
import { flushSync } from 'svelte'
import { expect, test, vi } from 'vitest'
import { echoKey, keysAskedOf, pass, reply, useFakeTime } from '../common/testing/fake-time.js'
import { mount, newClient } from './testing/mount.svelte.js'

useFakeTime()

test('goes from loading to the data, with no idle frame before', async () => {
  const queryFn = echoKey()
  const render = vi.fn((query) => `${query.fetchStatus} ${query.data}`)
  mount(() => createQuery(() => ({ queryKey: ['a'], queryFn })), { render })
  await pass()
  expect(render.mock.results.map(({ value }) => value)).toEqual(['fetching undefined', 'idle a'])
  expect(queryFn).toHaveBeenCalledOnce()
})

test('an effect runs again only for the fields that it read', async () => {
  const seen = []
  const { used } = mount(() => {
    const query = createQuery(() => ({ queryKey: ['a'], queryFn: () => reply({ title: 'Heron' }) }))
    $effect(() => void seen.push(query.data))
    return query
  })
  await pass()
  const { refetch } = used
  void refetch()
  await pass()
  expect(seen).toEqual([undefined, { title: 'Heron' }])
})

test('a new key never shows with the old key’s data', async () => {
  let id = $state(1)
  const queryFn = echoKey()
  const { used } = mount(() => createQuery(() => ({ queryKey: [id], queryFn })))
  await pass()
  id = 2
  expect([used.data, used.isFetching]).toEqual([undefined, true])
  await pass()
  expect(used.data).toBe('2')
})

test('a key follows deep state, and each entry keeps its own copy', async () => {
  const filter = $state({ tags: ['bird'] })
  const queryFn = vi.fn(({ queryKey }) => reply(queryKey[0].tags.join()))
  const { used, client } = mount(() => createQuery(() => ({ queryKey: [filter], queryFn })))
  await pass()
  filter.tags.push('fish')
  await pass()
  expect(used.data).toBe('bird,fish')
  expect(client.getQueriesData({})).toEqual([
    [[{ tags: ['bird'] }], 'bird'],
    [[{ tags: ['bird', 'fish'] }], 'bird,fish'],
  ])
})

test('`refetch` sees a key that changed in the same tick', async () => {
  let id = $state(1)
  const queryFn = echoKey()
  const { used } = mount(() => createQuery(() => ({ queryKey: [id], queryFn, enabled: false })))
  id = 2
  void used.refetch()
  await pass()
  expect(keysAskedOf(queryFn)).toEqual([[2]])
})

test('an effect that calls `refetch` does not come to depend on the query', async () => {
  const queryFn = echoKey()
  mount(() => {
    const query = createQuery(() => ({ queryKey: ['a'], queryFn, enabled: false }))
    $effect(() => void query.refetch())
  })
  await pass(100)
  expect(queryFn).toHaveBeenCalledOnce()
})

test('a query waits for the data of another', async () => {
  const queryFn = echoKey()
  const { used } = mount(() => {
    const user = createQuery(() => ({ queryKey: ['user'], queryFn }))
    return createQuery(() => ({ queryKey: ['notes', user.data], queryFn, enabled: !!user.data }))
  })
  expect(used.fetchStatus).toBe('idle')
  await pass(20)
  expect(keysAskedOf(queryFn)).toEqual([['user'], ['notes', 'user']])
  expect(used.data).toBe('notes-user')
})

test('the previous page stays while the next loads', async () => {
  let page = $state(1)
  const { text } = mount(
    () =>
      createQuery(() => ({
        queryKey: [page],
        queryFn: echoKey(),
        placeholderData: keepPreviousData,
      })),
    { render: (query) => `${query.data} ${query.isPlaceholderData}` },
  )
  await pass()
  page = 2
  await pass(1)
  expect(text()).toBe('1 true')
  await pass()
  expect(text()).toBe('2 false')
})

test('a second observer may bring `initialData` while the page renders', async () => {
  let id = $state('b')
  const { text } = mount(
    () => [
      createQuery(() => ({ queryKey: ['a'], enabled: false })),
      createQuery(() => ({ queryKey: [id], enabled: false, initialData: `seed ${id}` })),
    ],
    { render: (queries) => queries.map(({ data }) => data).join() },
  )
  id = 'a'
  await pass()
  expect(text()).toBe('seed a,seed a')
})

test.for([
  [false, 'down'],
  [true, 'Caught: down'],
])('with `throwOnError` %s, an error shows as "%s"', async ([throwOnError, shown]) => {
  const queryFn = () => reply(new Error('down'))
  const { text } = mount(() => createQuery(() => ({ queryKey: ['a'], queryFn, throwOnError })), {
    render: (query) => query.error?.message,
  })
  await pass()
  expect(text()).toBe(shown)
})

test('an infinite query adds pages', async () => {
  const { used } = mount(() =>
    createInfiniteQuery(() => ({
      queryKey: ['a'],
      queryFn: ({ pageParam }) => reply(pageParam),
      initialPageParam: 1,
      getNextPageParam: (last) => (last < 2 ? last + 1 : undefined),
    })),
  )
  await pass()
  void used.fetchNextPage()
  expect(used.isFetchingNextPage).toBe(true)
  await pass()
  expect([used.data.pages, used.hasNextPage]).toEqual([[1, 2], false])
})

test('unmounting aborts the request, and stops polling and following', async () => {
  let id = $state(1)
  let signal
  const queryFn = vi.fn((context) => ((signal = context.signal), reply('late')))
  const { client, unmount } = mount(() =>
    createQuery(() => ({ queryKey: [id], queryFn, refetchInterval: 50, gcTime: 100 })),
  )
  unmount()
  id = 2
  await pass(200)
  expect([signal.aborted, queryFn.mock.calls.length]).toEqual([true, 1])
  expect(client.getQueryCache().getAll()).toEqual([])
})

test('works under `$effect.root`, given a client', async () => {
  const client = newClient()
  let query
  const stop = $effect.root(() => {
    query = createQuery(
      () => ({ queryKey: ['a'], queryFn: echoKey() }),
      () => client,
    )
  })
  flushSync()
  await pass()
  expect(query.data).toBe('a')
  stop()
  expect(client.getQueryCache().findAll({ type: 'active' })).toEqual([])
})

test('options or a client that are no function are told what to write', () => {
  expect(() => createQuery({ queryKey: ['a'] })).toThrow('createQuery(() => ({')
  expect(() => createQuery(() => ({ queryKey: ['a'] }), newClient())).toThrow('() => queryClient')
})

test('an assigned field shows until the next result, and the cache is not written', async () => {
  const { used, client } = mount(() => createQuery(() => ({ queryKey: ['a'], queryFn: echoKey() })))
  await pass()
  used.data = 'typed'
  expect([used.data, client.getQueryData(['a'])]).toEqual(['typed', 'a'])
  client.setQueryData(['a'], 'pushed')
  expect(used.data).toBe('pushed')
})
