import { QueryCache, QueryClient } from 'freshet-query'
import { describe, expect, test, vi } from 'vitest'
import {
  captureConsole,
  createClient,
  endpoint,
  failure,
  observe,
  observePages,
  pass,
  queryKey,
  throwFailure,
} from '../testing/stage.js'

describe('an option that is', () => {
  test('false, as from a condition, counts as not set', async () => {
    const options = { queryFn: () => 'notes', notifyOnChangeProps: false, queryKeyHashFn: false }
    const { listener } = observe(createClient(), options)
    await pass()
    expect(listener).toHaveBeenLastCalledWith(expect.objectContaining({ data: 'notes' }))
  })

  test('NaN, as from a missing setting, has nothing collected', async () => {
    const client = createClient({ defaultOptions: { queries: { gcTime: NaN } } })
    client.setQueryData(queryKey, 'notes')
    await pass(60_000)
    expect(client.getQueryData(queryKey)).toBe('notes')
  })

  test('a text where retry takes a number causes no retry', async () => {
    const queryFn = vi.fn(throwFailure)
    observe(createClient(), { queryFn, retry: '2' })
    await pass(60_000)
    expect(queryFn).toHaveBeenCalledTimes(1)
  })
})

test('a query with no key at all loads, with a warning', async () => {
  const written = captureConsole()
  expect(await createClient().fetchQuery({ queryFn: () => 'notes' } as any)).toBe('notes')
  expect(written()).toContain('should be an array')
})

test("a subclass's own members do not collide with the engine's", async () => {
  class AppCache extends QueryCache {
    migrate = throwFailure
    fetching = 'mine'
  }
  class AppClient extends QueryClient {
    session = 'mine'
    hooks = 'mine'
    timers = 'mine'
    invalidate(name: string) {
      return this.invalidateQueries({ queryKey: [name] })
    }
  }
  const client = new AppClient({ queryCache: new AppCache() })
  client.setQueryData(['notes'], 1)
  await client.invalidate('notes')
  const saving = client.getMutationCache().build(client, { mutationFn: async () => 'saved' })
  expect(await saving.execute(undefined)).toBe('saved')
  expect(client.getQueryState(['notes'])?.isInvalidated).toBe(true)
  client.clear()
})

test('a page joins a list that was cloned meanwhile, though its parameters hold dates', async () => {
  const client = createClient()
  const queryFn = endpoint()
  const cursor = (day: number) => ({ before: new Date(2030, 0, day) })
  const { observer } = observePages(client, {
    queryFn,
    initialData: { pages: ['first'], pageParams: [cursor(9)] },
    getNextPageParam: () => cursor(8),
    staleTime: Infinity,
  })
  void observer.fetchNextPage()
  client.setQueryData(queryKey, structuredClone)
  await queryFn.reply('second')
  expect(observer.getCurrentResult().data.pages).toEqual(['first', 'second'])
})

test("the cache's onSettled gets the fallback that its onError wrote", async () => {
  const onSettled = vi.fn()
  const onError = () => void client.setQueryData(queryKey, 'fallback')
  const client: QueryClient = createClient({ queryCache: new QueryCache({ onError, onSettled }) })
  await client.prefetchQuery({ queryKey, queryFn: throwFailure })
  expect(onSettled).toHaveBeenCalledWith('fallback', failure, expect.anything())
})

describe('a 401 handler that clears, writes and invalidates sends few requests', () => {
  function logOut(client: QueryClient) {
    client.clear()
    client.setQueryData(queryKey, null)
    void client.invalidateQueries()
  }
  const refuse = () => new Promise((_, reject) => setTimeout(reject, 10, failure))

  test('from inside the query function', async () => {
    const client = createClient()
    const queryFn = vi.fn(() => refuse().finally(() => logOut(client)))
    const notes = observe(client, { queryFn, retry: false })
    await pass(60_000)
    expect(queryFn).toHaveBeenCalledTimes(4)
    expect(notes.result).toMatchObject({ data: null, isFetching: false })
  })

  test.for(['onError', 'onSettled'])("from the cache's %s", async (callback) => {
    const queryCache = new QueryCache({ [callback]: () => logOut(client) })
    const client: QueryClient = createClient({ queryCache })
    const queryFn = vi.fn(callback === 'onError' ? refuse : () => refuse().catch(() => 401))
    observe(client, { queryFn, retry: false })
    await pass(60_000)
    expect(queryFn).toHaveBeenCalledTimes(4)
  })
})

test('retries of a load that invalidates itself count as its follow-ups', async () => {
  const client = createClient()
  const queryFn = vi.fn(async () => {
    void client.invalidateQueries()
    throw failure
  })
  observe(client, { queryFn, retry: 3 })
  await pass(600_000)
  expect(queryFn).toHaveBeenCalledTimes(8)
})
