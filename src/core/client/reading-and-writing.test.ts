import { onlineManager } from 'freshet-query'
import { expect, test, vi } from 'vitest'
import {
  cachedKeys,
  createClient,
  endpoint,
  failure,
  observe,
  observeMutation,
  pass,
  queryKey,
  start,
  throwFailure,
} from '../testing/stage.js'

test('reads what was written, and makes no entry by reading', () => {
  const client = createClient()
  expect(client.getQueryData(queryKey)).toBeUndefined()
  expect(client.getQueryState(queryKey)).toBeUndefined()
  expect(cachedKeys(client)).toEqual([])

  expect(client.setQueryData(queryKey, 1)).toBe(1)
  client.setQueryData<number>(queryKey, (count) => count! + 1, { updatedAt: 5 })
  expect(client.getQueryState(queryKey)).toMatchObject({
    data: 2,
    dataUpdatedAt: 5,
    dataUpdateCount: 2,
    status: 'success',
  })
})

test('an updater that returns undefined writes nothing', () => {
  const client = createClient()
  client.setQueryData(queryKey, () => undefined)
  expect(cachedKeys(client)).toEqual([])
})

test.for([[null], [0], [''], [false]])('%j is data', async ([data]) => {
  const client = createClient()
  const queryFn = vi.fn(() => data)
  await client.ensureQueryData({ queryKey, queryFn })
  expect(await client.ensureQueryData({ queryKey, queryFn })).toBe(data)
  expect(queryFn).toHaveBeenCalledOnce()
})

test('a write leaves a running fetch running', async () => {
  const client = createClient()
  const queryFn = endpoint()
  const notes = observe(client, { queryFn })
  client.setQueryData(queryKey, 'written')
  expect(notes.result).toMatchObject({ data: 'written', isFetching: true })
  await queryFn.reply('fetched')
  expect(notes.result.data).toBe('fetched')
})

test('reads and writes many entries by filter', () => {
  const client = createClient()
  client.setQueryData(['notes', 1], 1)
  client.setQueryData(['notes', 2], 2)
  client.setQueryData(['tags'], 3)
  const expected = [
    [['notes', 1], 10],
    [['notes', 2], 20],
  ]
  expect(client.setQueriesData<number>({ queryKey }, (count) => count! * 10)).toEqual(expected)
  expect(client.getQueriesData({ queryKey })).toEqual(expected)
  expect(client.getQueryData(['tags'])).toBe(3)
})

test.for(['fetchQuery', 'query'] as const)('%s fetches only what is stale', async (method) => {
  const client = createClient()
  const options = { queryKey, queryFn: () => Date.now(), staleTime: 100 }
  expect(await client[method](options)).toBe(start)
  await pass(99)
  expect(await client[method](options)).toBe(start)
  await pass(1)
  expect(await client[method](options)).toBe(start + 100)
})

test('query selects from the data, and caches all of it', async () => {
  const client = createClient()
  expect(await client.query({ queryKey, queryFn: () => [1, 2], select: (all) => all.length })).toBe(
    2,
  )
  expect(client.getQueryData(queryKey)).toEqual([1, 2])
})

test('fetchQuery rejects without retrying, and prefetchQuery resolves all the same', async () => {
  const client = createClient()
  await expect(client.fetchQuery({ queryKey, queryFn: throwFailure })).rejects.toBe(failure)
  await expect(client.prefetchQuery({ queryKey, queryFn: throwFailure })).resolves.toBeUndefined()
  expect(client.getQueryState(queryKey)).toMatchObject({ error: failure, errorUpdateCount: 2 })
})

test('ensureQueryData gives stale data at once, and revalidates only if asked', async () => {
  const client = createClient()
  const queryFn = endpoint()
  client.setQueryData(queryKey, 'old')
  expect(await client.ensureQueryData({ queryKey, queryFn })).toBe('old')
  expect(queryFn).not.toHaveBeenCalled()
  expect(await client.ensureQueryData({ queryKey, queryFn, revalidateIfStale: true })).toBe('old')
  await queryFn.reply('new')
  expect(client.getQueryData(queryKey)).toBe('new')
})

test('isFetching counts the fetches that match, and no paused ones', async () => {
  const client = createClient()
  const queryFn = endpoint()
  for (const key of [['notes', 1], ['notes', 2], ['tags']])
    observe(client, { queryKey: key, queryFn })
  onlineManager.setOnline(false)
  observe(client, { queryKey: ['notes', 3], queryFn })
  expect([client.isFetching(), client.isFetching({ queryKey })]).toEqual([3, 2])
  await queryFn.reply(1)
  client.removeQueries({ queryKey: ['tags'] })
  expect(client.isFetching()).toBe(1)
})

test('clear empties both caches', () => {
  const client = createClient()
  client.setQueryData(queryKey, 1)
  observeMutation(client, { mutationFn: endpoint() }).mutate()
  client.clear()
  expect([...cachedKeys(client), ...client.getMutationCache().getAll()]).toEqual([])
})

test('two clients share nothing', () => {
  createClient().setQueryData(queryKey, 'private')
  expect(createClient().getQueryData(queryKey)).toBeUndefined()
})
