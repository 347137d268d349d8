import { QueryClient } from 'freshet-query'
import { experimental_createQueryPersister } from 'freshet-query/persist'
import { beforeEach, expect, test, vi } from 'vitest'
import { answeredByHand, memoryStorage, observe, takeReports, useBrowser } from './browser.js'

useBrowser()
beforeEach(() => void vi.useFakeTimers())

const pass = (ms = 10) => vi.advanceTimersByTimeAsync(ms)

function start(storage, options = {}) {
  const persister = experimental_createQueryPersister({ storage, ...options })
  const client = new QueryClient({
    defaultOptions: { queries: { persister: persister.persisterFn } },
  })
  const load = (queryKey, data = 'fetched') => client.fetchQuery({ queryKey, queryFn: () => data })
  return { client, load, ...persister }
}

async function storageWith(...keys) {
  const storage = memoryStorage()
  for (const queryKey of keys) await start(storage).load(queryKey, 'stored')
  await pass(5000)
  return storage
}

test.each([
  [true, 0, 'fetched'],
  [true, 60_000, 'stored'],
  ['always', 60_000, 'fetched'],
  [false, 0, 'stored'],
])(
  'with refetchOnRestore %s and staleTime %i, ends on the %s data',
  async (refetchOnRestore, staleTime, data) => {
    const { client } = start(await storageWith(['note']), { refetchOnRestore })
    observe(client, { queryKey: ['note'], queryFn: () => 'fetched', staleTime })
    await pass()
    expect(client.getQueryData(['note'])).toBe(data)
  },
)

test.each([{ buster: 'next' }, { maxAge: 10 }])('collects a record for %o', async (options) => {
  const storage = await storageWith(['note'])
  storage.setItem('theme', 'dark')
  await start(storage, options).persisterGc()
  expect([...storage.items.keys()]).toEqual(['theme'])
})

test('restores and removes by key, and never replaces newer data', async () => {
  const storage = await storageWith(['note', 1], ['note', 2], ['folder'])
  const { client, restoreQueries, removeQueries } = start(storage)
  client.setQueryData(['note', 2], 'newer')
  await restoreQueries(client, { queryKey: ['note'] })
  expect(client.getQueriesData({})).toEqual([
    [['note', 2], 'newer'],
    [['note', 1], 'stored'],
  ])
  await removeQueries({ queryKey: ['note', 1], exact: true })
  expect([...storage.items.keys()]).toEqual([
    'tanstack-query-["note",2]',
    'tanstack-query-["folder"]',
  ])
})

test('stores only what its filters match', async () => {
  const storage = memoryStorage()
  const { load } = start(storage, { filters: { queryKey: ['note'] } })
  await Promise.all([load(['note']), load(['folder']), pass()])
  expect([...storage.items.keys()]).toEqual(['tanstack-query-["note"]'])
})

test('fetches in place of a corrupt record, and reports it', async () => {
  const { load } = start(memoryStorage({ 'tanstack-query-["note"]': '{' }))
  expect(await load(['note'])).toBe('fetched')
  expect(takeReports()).toEqual([expect.stringContaining('corrupt')])
})

test('reports full storage once', async () => {
  const storage = memoryStorage()
  storage.setItem.mockRejectedValue(new Error('Full'))
  const { load } = start(storage)
  await Promise.all([load(['a']), load(['b']), pass()])
  expect(takeReports()).toEqual([expect.stringContaining('Full')])
})

test('does not store the reply of a fetch that began before a removal', async () => {
  const storage = memoryStorage()
  const { client, removeQueries } = start(storage)
  const server = answeredByHand()
  void client.prefetchQuery({ queryKey: ['note'], queryFn: server.fn })
  await pass()
  await removeQueries()
  server.calls[0].resolve('secret')
  await pass()
  expect(storage.items.size).toBe(0)
})
