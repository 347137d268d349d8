import { QueryClient } from 'freshet-query'
import {
  broadcastQueryClient,
  createAsyncStoragePersister,
  createSyncStoragePersister,
  persistQueryClient,
  removeOldestQuery,
} from 'freshet-query/persist'
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { answeredByHand, memoryStorage, takeReports, until, useBrowser } from './browser.js'

useBrowser()

const key = 'REACT_QUERY_OFFLINE_CACHE'
const pass = (ms = 2000) => vi.advanceTimersByTimeAsync(ms)
const dataIn = (storage) =>
  JSON.parse(storage.getItem(key))?.clientState.queries.map(({ state }) => state.data)

describe.each([
  ['sync', createSyncStoragePersister],
  ['async', createAsyncStoragePersister],
])('the %s persister', (_, create) => {
  beforeEach(() => void vi.useFakeTimers())

  async function start(
    storage,
    { client = new QueryClient(), retry = undefined, ...options } = {},
  ) {
    const persister = create({ storage, retry })
    const [stop, restored] = persistQueryClient({ queryClient: client, persister, ...options })
    await pass(0)
    return { client, persister, stop, restored }
  }

  async function storageWith(data: string) {
    const storage = memoryStorage()
    const { client, stop } = await start(storage)
    client.setQueryData(['note'], data)
    await pass()
    stop()
    return storage
  }

  test('starts empty on corrupt text, reports it, and saves again', async () => {
    const storage = memoryStorage({ [key]: '{"buster' })
    const { client, restored } = await start(storage)
    expect(takeReports()).toEqual([expect.stringContaining('could not be read')])
    await expect(restored).rejects.toThrow(SyntaxError)
    client.setQueryData(['note'], 'new')
    await pass()
    expect(dataIn(storage)).toEqual(['new'])
  })

  test('reports full storage once, and keeps the last good copy', async () => {
    const storage = await storageWith('good')
    const { client } = await start(storage)
    storage.setItem.mockImplementation(() => {
      throw new DOMException('Full', 'QuotaExceededError')
    })
    for (const data of ['a', 'b', 'c']) {
      client.setQueryData(['note'], data)
      await pass()
    }
    expect(takeReports()).toEqual([expect.stringContaining('QuotaExceededError')])
    expect(dataIn(storage)).toEqual(['good'])
  })

  test('drops the oldest queries until the rest fit', async () => {
    const storage = memoryStorage()
    storage.setItem.mockImplementation((name, text) => {
      if (JSON.parse(text).clientState.queries.length > 2) throw new Error('Full')
      storage.items.set(name, text)
    })
    const { client } = await start(storage, { retry: removeOldestQuery })
    for (const updatedAt of [3, 1, 4, 2]) client.setQueryData([updatedAt], updatedAt, { updatedAt })
    await pass()
    expect(dataIn(storage)).toEqual([3, 4])
  })

  test.each([0, 500])('brings nothing back when it is removed %i ms after a change', async (ms) => {
    const storage = memoryStorage()
    const { client, persister } = await start(storage)
    client.setQueryData(['note'], 'first')
    await pass(0)
    client.setQueryData(['note'], 'secret')
    if (ms) await pass(ms)
    await persister.removeClient()
    await pass()
    expect(storage.items.size).toBe(0)
  })

  test('keeps cached data that is newer than the stored copy', async () => {
    const storage = await storageWith('old')
    const client = new QueryClient()
    client.setQueryData(['note'], 'new')
    await start(storage, { client })
    expect(client.getQueryData(['note'])).toBe('new')
  })

  test.each([{ buster: 'next' }, { maxAge: 10 }])(
    'drops the stored cache for %o',
    async (options) => {
      const storage = await storageWith('old')
      const { client } = await start(storage, options)
      expect(client.getQueryData(['note'])).toBeUndefined()
      expect(storage.items.size).toBe(0)
    },
  )

  test('takes one snapshot for a burst of changes', async () => {
    const shouldDehydrateQuery = vi.fn(() => true)
    const { client } = await start(memoryStorage(), { dehydrateOptions: { shouldDehydrateQuery } })
    for (let id = 0; id < 100; id++) client.setQueryData([id], id)
    await pass()
    expect(shouldDehydrateQuery).toHaveBeenCalledTimes(100)
  })

  test('saves nothing that was written after it was stopped', async () => {
    const storage = memoryStorage()
    const { client, stop } = await start(storage)
    client.setQueryData(['note'], 'before')
    stop()
    client.setQueryData(['note'], 'after')
    await pass()
    expect(dataIn(storage)).toEqual(['before'])
  })

  test('does nothing without a storage', async () => {
    const { client, persister, restored } = await start(undefined)
    client.setQueryData(['note'], 'unsaved')
    await pass()
    await restored
    expect(await persister.restoreClient()).toBeUndefined()
  })
})

test('a removal outlasts a slow write that came before it', async () => {
  const storage = memoryStorage()
  const disk = answeredByHand()
  storage.setItem.mockImplementation((name, text) =>
    disk.fn().then(() => storage.items.set(name, text)),
  )
  const persister = createAsyncStoragePersister({ storage })
  const saved = persister.persistClient({
    buster: '',
    timestamp: 1,
    clientState: { queries: [], mutations: [] },
  })
  const write = await disk.call(0)
  const removed = persister.removeClient()
  write.resolve(undefined)
  await Promise.all([saved, removed])
  expect(storage.items.size).toBe(0)
})

test('a persister of the app’s own that rejects is reported once', async () => {
  const queryClient = new QueryClient()
  const persistClient = () => Promise.reject(new Error('Disk gone'))
  const persister = { persistClient, restoreClient: () => undefined, removeClient() {} }
  await persistQueryClient({ queryClient, persister })[1]
  queryClient.setQueryData(['a'], 1)
  queryClient.setQueryData(['b'], 2)
  await new Promise((resolve) => setTimeout(resolve))
  expect(takeReports()).toEqual([expect.stringContaining('Disk gone')])
})

test('broadcastQueryClient names a query that cannot be cloned, and sends the next', async () => {
  const [sender, receiver] = [new QueryClient(), new QueryClient()]
  const onBroadcastError = vi.fn()
  onTestFinished(broadcastQueryClient({ queryClient: sender, onBroadcastError }))
  onTestFinished(broadcastQueryClient({ queryClient: receiver }))
  sender.setQueryData(['bad'], { open() {} })
  sender.setQueryData(['good'], 1)
  await until(() => expect(receiver.getQueryData(['good'])).toBe(1))
  expect(onBroadcastError.mock.calls).toEqual([
    [expect.anything(), { type: 'updated', queryKey: ['bad'], queryHash: '["bad"]' }],
  ])
})
