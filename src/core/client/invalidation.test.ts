import { onlineManager } from 'freshet-query'
import { expect, test, vi } from 'vitest'
import {
  cachedKeys,
  createClient,
  endpoint,
  observe,
  outcomeOf,
  pass,
  queryKey,
} from '../testing/stage.js'

function loaded(options?: object) {
  const client = createClient()
  const queryFn = endpoint()
  const notes = observe(client, {
    queryFn,
    initialData: 'old',
    staleTime: Infinity,
    retry: false,
    ...options,
  })
  return { client, queryFn, notes }
}

test('refetches what is observed, and resolves once that is done', async () => {
  const { client, queryFn, notes } = loaded()
  const done = outcomeOf(client.invalidateQueries({ queryKey }))
  await pass()
  expect(done.status).toBe('pending')
  expect(notes.result).toMatchObject({ data: 'old', isStale: true, isRefetching: true })
  await queryFn.reply('new')
  expect(done.status).toBe('resolved')
  expect(notes.result).toMatchObject({ data: 'new', isStale: false })
})

test.for([
  [undefined, ['seen']],
  ['none', []],
  ['inactive', ['unseen']],
  ['all', ['seen', 'unseen']],
] as const)('refetchType %s refetches %j', async ([refetchType, expected]) => {
  const queryFn = vi.fn(({ queryKey }) => queryKey[0])
  const client = createClient({ defaultOptions: { queries: { queryFn } } })
  observe(client, { queryKey: ['seen'] })
  await client.prefetchQuery({ queryKey: ['unseen'] })
  await pass()
  queryFn.mockClear()
  await client.invalidateQueries({ refetchType })
  expect(queryFn.mock.results.map(({ value }) => value)).toEqual(expected)
})

test('an invalidated entry refetches when next observed, however fresh', async () => {
  const { client, queryFn, notes } = loaded()
  notes.stop()
  await client.invalidateQueries()
  expect(observe(client, { queryFn, staleTime: Infinity }).result.isFetching).toBe(true)
})

test('restarts a refetch, and ignores the reply to the first', async () => {
  const { client, queryFn, notes } = loaded()
  void client.refetchQueries()
  void client.invalidateQueries()
  await queryFn.reply('second', 1)
  await queryFn.reply('first')
  expect(notes.result.data).toBe('second')
  expect(queryFn).toHaveBeenCalledTimes(2)
})

test('refetchQueries joins a running fetch with cancelRefetch false', () => {
  const { client, queryFn } = loaded()
  void client.refetchQueries()
  void client.refetchQueries({}, { cancelRefetch: false })
  expect(queryFn).toHaveBeenCalledOnce()
})

test.for([{ enabled: false }, { staleTime: 'static' }])(
  'leaves a query with %j alone',
  async (options) => {
    const { client, queryFn } = loaded(options)
    await client.invalidateQueries({ refetchType: 'all' })
    await client.refetchQueries()
    expect(queryFn).not.toHaveBeenCalled()
  },
)

test.for([
  [false, 'resolved'],
  [true, 'rejected'],
] as const)('with throwOnError %s, a failed refetch is %s', async ([throwOnError, status]) => {
  const { client, queryFn } = loaded()
  const done = outcomeOf(client.invalidateQueries({}, { throwOnError }))
  await queryFn.fail()
  expect(done.status).toBe(status)
})

test('does not wait for a refetch that is paused', async () => {
  const { client, notes } = loaded()
  onlineManager.setOnline(false)
  await client.invalidateQueries()
  expect(notes.result.isPaused).toBe(true)
})

test('a reset goes back to the initial data, and refetches what is observed', async () => {
  const { client, queryFn, notes } = loaded()
  client.setQueryData(queryKey, 'edited')
  void client.resetQueries()
  expect(notes.result).toMatchObject({ data: 'old', isFetching: true })
  await queryFn.reply('new')
  expect(notes.result.data).toBe('new')
})

test('a reset leaves an unobserved entry pending and empty', async () => {
  const client = createClient()
  client.setQueryData(queryKey, 1)
  await client.resetQueries()
  expect(client.getQueryState(queryKey)).toMatchObject({
    data: undefined,
    status: 'pending',
    fetchStatus: 'idle',
  })
})

test('a removed entry stays away when its reply comes', async () => {
  const client = createClient()
  const queryFn = endpoint()
  void client.prefetchQuery({ queryKey, queryFn })
  client.removeQueries({ queryKey })
  await queryFn.reply('late')
  expect(cachedKeys(client)).toEqual([])
})
