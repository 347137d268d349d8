import * as peer from '@tanstack/query-core'
import { dehydrate, dehydrateQuery, hydrate } from 'freshet-query'
import { describe, expect, test } from 'vitest'
import {
  cachedKeys,
  captureConsole,
  createClient,
  endpoint,
  failure,
  observe,
  outcomeOf,
  paging,
  pass,
  queryKey,
  throwFailure,
} from '../testing/stage.js'

const throughJson = (value: unknown) => JSON.parse(JSON.stringify(value))
const everything = { shouldDehydrateQuery: () => true }

async function fill(client: any) {
  await client.prefetchQuery({
    queryKey: ['note', { b: 1, a: 2 }],
    queryFn: () => 'text',
    meta: { a: 1 },
  })
  await client.prefetchInfiniteQuery({ queryKey, ...paging, queryFn: () => 'page' })
  await client.prefetchQuery({ queryKey: ['broken'], queryFn: throwFailure })
  void client.prefetchQuery({ queryKey: ['slow'], queryFn: endpoint() })
  return client
}

test("writes the peer's snapshot, of successful queries only, byte for byte", async () => {
  const ours = dehydrate(await fill(createClient()))
  expect(ours.queries).toHaveLength(2)
  expect(JSON.stringify(ours)).toBe(
    JSON.stringify(peer.dehydrate(await fill(new peer.QueryClient()))),
  )
})

test("opens the peer's snapshot", async () => {
  const client = createClient()
  const snapshot = throughJson(peer.dehydrate(await fill(new peer.QueryClient())))
  hydrate(client, snapshot)
  expect(client.getQueryData(['note', { a: 2, b: 1 }])).toBe('text')
  expect(throughJson(dehydrate(client))).toEqual(snapshot)
})

test('keeps the stored hash', async () => {
  const [server, client] = [createClient(), createClient()]
  await server.prefetchQuery({ queryKey, queryFn: () => 1, queryKeyHashFn: () => 'own' })
  hydrate(client, dehydrate(server))
  expect(
    client
      .getQueryCache()
      .getAll()
      .map((query) => query.queryHash),
  ).toEqual(['own'])
})

test.for([
  [9, 'cached'],
  [10, 'cached'],
  [11, 'stored'],
] as const)('data of time %i, over data of time 10, leaves the %s', ([updatedAt, expected]) => {
  const [server, client] = [createClient(), createClient()]
  client.setQueryData(queryKey, 'cached', { updatedAt: 10 })
  server.setQueryData(queryKey, 'stored', { updatedAt })
  hydrate(client, dehydrate(server))
  expect(client.getQueryData(queryKey)).toBe(expected)
})

test('a query that was refetching arrives idle', () => {
  const [server, client] = [createClient(), createClient()]
  observe(server, { queryFn: endpoint(), initialData: 1 })
  hydrate(client, dehydrate(server))
  expect(client.getQueryState(queryKey)).toMatchObject({ data: 1, fetchStatus: 'idle' })
})

test('data goes through serializeData and deserializeData', () => {
  const defaultOptions = {
    dehydrate: { serializeData: (date: Date) => +date },
    hydrate: { deserializeData: (ms: number) => new Date(ms) },
  }
  const [server, client] = [createClient({ defaultOptions }), createClient({ defaultOptions })]
  server.setQueryData(queryKey, new Date(5))
  const snapshot = dehydrate(server)
  expect(snapshot.queries[0]!.state.data).toBe(5)
  hydrate(client, snapshot)
  expect(client.getQueryData(queryKey)).toEqual(new Date(5))
})

test('new entries take the default options of the call', async () => {
  const [server, client] = [createClient(), createClient()]
  server.setQueryData(queryKey, 1)
  const query = server.getQueryCache().find({ queryKey })!
  hydrate(
    client,
    { queries: [dehydrateQuery(query)] },
    { defaultOptions: { queries: { gcTime: 10 } } },
  )
  expect(client.getQueryData(queryKey)).toBe(1)
  await pass(10)
  expect(cachedKeys(client)).toEqual([])
})

describe('a pending query', () => {
  function streamed(options?: object) {
    const [server, client] = [createClient(), createClient()]
    const source = endpoint()
    void server.prefetchQuery({ queryKey, queryFn: source })
    return { client, source, snapshot: dehydrate(server, { ...everything, ...options }) }
  }

  test('is finished by its promise, with no request', async () => {
    const { client, source, snapshot } = streamed()
    hydrate(client, snapshot)
    const queryFn = endpoint()
    const notes = observe(client, { queryFn })
    expect(notes.result.isLoading).toBe(true)
    await source.reply('streamed')
    expect(notes.result).toMatchObject({ data: 'streamed', isFetching: false })
    expect(queryFn).not.toHaveBeenCalled()
  })

  test('has its data at once if the promise has already delivered', () => {
    const { client, snapshot } = streamed()
    // React's streamed promises call back synchronously once they have a value.
    // oxlint-disable-next-line unicorn/no-thenable
    snapshot.queries[0]!.promise = { then: (use: any) => void use('streamed') } as any
    hydrate(client, snapshot)
    expect(client.getQueryState(queryKey)).toMatchObject({ data: 'streamed', status: 'success' })
  })

  test.for([
    [undefined, 'redacted'],
    [() => false, failure.message],
  ] as const)(
    'with shouldRedactErrors %s fails with "%s"',
    async ([shouldRedactErrors, message]) => {
      captureConsole()
      const { source, snapshot } = streamed({ shouldRedactErrors })
      const outcome = outcomeOf(snapshot.queries[0]!.promise!)
      await source.fail()
      expect(outcome).toMatchObject({ status: 'rejected', value: { message } })
    },
  )

  test("is retried with the observer's function when the promise fails", async () => {
    captureConsole()
    const { client, source, snapshot } = streamed()
    client.setQueryDefaults(queryKey, { queryFn: () => 'fetched here' })
    hydrate(client, snapshot)
    const notes = observe(client, {})
    await source.fail()
    await pass(1000)
    expect(notes.result.data).toBe('fetched here')
  })
})

describe('a damaged snapshot', () => {
  test.for([[undefined], [null], [{}]])('%j restores nothing, and does not throw', ([snapshot]) => {
    captureConsole()
    const client = createClient()
    hydrate(client, snapshot as any)
    expect(cachedKeys(client)).toEqual([])
  })

  test.for<[string, object]>([
    ['a query that is null', { queries: [null] }],
    ['a query without state', { queries: [{ queryKey: ['x'], queryHash: '["x"]' }] }],
    ['a query without a key', { queries: [{ state: { data: 1, status: 'success' } }] }],
    ['a mutation that is null', { mutations: [null] }],
    ['a mutation without state', { mutations: [{ mutationKey: ['x'] }] }],
  ])('with %s restores the rest, and warns', ([, damage]: any) => {
    const written = captureConsole()
    const [server, client] = [createClient(), createClient()]
    server.setQueryData(queryKey, 1)
    hydrate(client, {
      ...damage,
      queries: [...(damage.queries ?? []), ...dehydrate(server).queries],
    })
    expect(client.getQueriesData({})).toEqual([[queryKey, 1]])
    expect(client.getMutationCache().getAll()).toEqual([])
    expect(written()).toMatch(/hydrat/i)
  })
})
