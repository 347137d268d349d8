// Members of a query and its cache that tRPC, oRPC, devtools, persisters and others reach for.
import { QueryClient } from 'freshet-query'
import { expect, test, vi } from 'vitest'
import {
  createClient,
  endpoint,
  minutes,
  observe,
  observeMutation,
  paging,
  queryKey,
} from '../testing/stage.js'

test('query.promise is one object from the start of a fetch through its success event', async () => {
  const client = createClient()
  const queryFn = endpoint()
  const query = observe(client, { queryFn }).observer.getCurrentQuery()
  const { promise } = query
  let atSuccess
  client.getQueryCache().subscribe((event) => {
    if (event.type === 'updated' && event.action.type === 'success') atSuccess = query.promise
  })
  await queryFn.reply(1)
  expect(atSuccess).toBe(promise)
  expect(await promise).toBe(1)
  expect(query.promise).toBeUndefined()
})

test('an entry built from a bare key fetches with the options that it is given, then again without', async () => {
  const client = createClient()
  const query = client.getQueryCache().build(client, { queryKey })
  expect(client.getQueryCache().build(client, { queryKey })).toBe(query)
  const queryFn = vi.fn().mockReturnValueOnce(1).mockReturnValueOnce(2)
  expect(await query.fetch(client.defaultQueryOptions({ queryKey, queryFn, meta: { a: 1 } }))).toBe(
    1,
  )
  expect(await query.fetch()).toBe(2)
  expect(query).toMatchObject({
    queryKey,
    queryHash: '["notes"]',
    meta: { a: 1 },
    gcTime: 5 * minutes,
  })
})

test('build takes a hash and a state as they are, and remove takes the entry out', () => {
  const [client, other] = [createClient(), createClient()]
  other.setQueryData(queryKey, 1)
  const cache = client.getQueryCache()
  const query = cache.build(
    client,
    { queryKey, queryHash: 'foreign' },
    other.getQueryState(queryKey),
  )
  expect(cache.get('foreign')?.state.data).toBe(1)
  expect(cache.findAll({ queryKey })).toEqual([query])
  cache.remove(query)
  expect(cache.get('foreign')).toBeUndefined()
  expect(cache.findAll({ queryKey })).toEqual([])
})

test('a query function may write data and state while it runs', async () => {
  const client = createClient()
  const rest = endpoint()
  const notes = observe(client, {
    queryFn: (context: any) => {
      context.client.setQueryData(queryKey, 'partial')
      context.client.getQueryCache().find({ queryKey }).setState({ status: 'pending' })
      return rest()
    },
  })
  expect(notes.result).toMatchObject({ data: 'partial', status: 'pending', isFetching: true })
  await rest.reply('whole')
  expect(notes.result).toMatchObject({ data: 'whole', status: 'success' })
})

test('setState changes what isFetching counts, and keeps foreign fields in fetchMeta', () => {
  const client = createClient()
  const query = client.getQueryCache().build(client, { queryKey })
  const fetchMeta: any = { __previousQueryOptions: query.options }
  query.setState({ fetchStatus: 'fetching', fetchMeta })
  expect(client.isFetching()).toBe(1)
  expect(query.state.fetchMeta).toBe(fetchMeta)
  query.setState({ fetchStatus: 'idle' })
  expect(client.isFetching()).toBe(0)
})

test('query.observers is an array, in order of arrival', () => {
  const client = createClient()
  const [first, second, third] = [1, 2, 3].map(() => observe(client, { enabled: false }))
  const query = first!.observer.getCurrentQuery()
  first!.stop()
  expect(query.observers).toHaveLength(2)
  expect(query.observers[0]).toBe(second!.observer)
  expect(query.observers[1]).toBe(third!.observer)
  expect(query.getObserversCount()).toBe(2)
  expect([first!.observer.hasListeners(), second!.observer.hasListeners()]).toEqual([false, true])
})

test.for<[object, boolean[]]>([
  [{ refetchOnMount: false }, [true, false, true, false]],
  [{ enabled: false }, [false, true, false, false]],
  [{ staleTime: 'static' }, [true, false, false, true]],
])('with %j, a query is [active, disabled, stale, static]: %j', ([options, expected]) => {
  const query = observe(createClient(), { initialData: 1, ...options }).observer.getCurrentQuery()
  expect([query.isActive(), query.isDisabled(), query.isStale(), query.isStatic()]).toEqual(
    expected,
  )
})

test('a persister stands between a query and its function', async () => {
  const client = createClient()
  const persister = vi.fn(async (queryFn, context, _query) => `stored ${await queryFn(context)}`)
  expect(await client.fetchQuery({ queryKey, queryFn: () => 'text', persister })).toBe(
    'stored text',
  )
  expect(persister.mock.lastCall![1].queryKey).toEqual(queryKey)
  expect(persister.mock.lastCall![2]).toBe(client.getQueryCache().find({ queryKey }))
})

test('a persister gets all the pages of an infinite query at once', async () => {
  const client = createClient()
  const persister = vi.fn((queryFn, context) => queryFn(context))
  await client.fetchInfiniteQuery({
    queryKey,
    ...paging,
    queryFn: () => 'page',
    pages: 2,
    persister,
  })
  expect(persister).toHaveResolvedTimes(1)
  expect(persister).toHaveResolvedWith({ pages: ['page', 'page'], pageParams: [0, 1] })
})

test('results take a field of their own', () => {
  const client = createClient()
  const { observer, result } = observe(client, { enabled: false })
  for (const target of [result, observer.trackResult(result), observeMutation(client, {}).result]) {
    expect(Object.assign(target, { trpc: { path: 'a' } }).trpc).toEqual({ path: 'a' })
  }
})

test('the client can be subclassed, and its helpers go through the overrides', async () => {
  createClient()
  class Prefixing extends QueryClient {
    override defaultQueryOptions(options: any): any {
      return super.defaultQueryOptions({ queryFn: () => 'from the subclass', ...options })
    }
  }
  expect(await new Prefixing().fetchQuery({ queryKey })).toBe('from the subclass')
})
