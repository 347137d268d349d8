// The cache and the outbox on a phone: no IndexedDB, locks or channels.
import fc from 'fast-check'
import { onlineManager, QueryClient, resetSession } from 'freshet-query'
import { outbox, persistToStorage, wipeStorage } from 'freshet-query/persist'
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { takeReports, until, useBrowser } from './browser.js'
import { openTab, refusal } from './outbox-tab.js'

useBrowser()
beforeEach(() => {
  const missing = ['indexedDB', 'IDBKeyRange', 'navigator', 'BroadcastChannel', 'structuredClone']
  for (const name of missing) vi.stubGlobal(name, undefined)
  return () => void vi.unstubAllGlobals()
})

type Disk = Map<string, string>
const nextTask = () => new Promise((resolve) => setImmediate(resolve))

function asyncStorage(disk: Disk, mayWrite = () => true) {
  const write = (change: () => void) =>
    nextTask().then(() => (mayWrite() ? change() : new Promise(() => {})))
  return {
    getItem: vi.fn((key: string) => nextTask().then(() => disk.get(key) ?? null)),
    setItem: vi.fn((key: string, text: string) => write(() => disk.set(key, text))),
    removeItem: (key: string) => write(() => disk.delete(key)),
    getAllKeys: vi.fn(async () => [...disk.keys()].reverse()),
  }
}

const mmkv = (disk: Disk) => ({
  getString: (key: string) => disk.get(key),
  set: (key: string, text: string) => void disk.set(key, text),
  delete: (key: string) => void disk.delete(key),
  getAllKeys: () => [...disk.keys()],
})

async function openCache(storage, name = 'app') {
  const client = new QueryClient()
  const { restored, stop } = persistToStorage(client, { name, storage })
  onTestFinished(stop)
  await restored
  return client
}

describe.each([asyncStorage, mmkv])('%o', (storageOn) => {
  test('keeps writes in order over a restart, with their types', async () => {
    const disk = new Map()
    onlineManager.setOnline(false)
    const items = Array.from({ length: 12 }, (_, index) => ({ at: new Date(index), size: 1n }))
    const first = await openTab({ storage: storageOn(disk) })
    for (const item of items) void first.add(item)
    await until(() => expect(disk.size).toBe(12))
    first.stop()
    onlineManager.setOnline(true)
    const mutationFn = vi.fn(async (_item) => 'done')
    await (await openTab({ storage: storageOn(disk), mutationFn })).add('new')
    expect([mutationFn.mock.calls.map(([item]) => item), disk.size]).toEqual([[...items, 'new'], 0])
  })

  test('keeps a refused write over a restart, for a retry', async () => {
    const disk = new Map()
    const mutationFn = () => Promise.reject(refusal(422))
    await (
      await openTab({ storage: storageOn(disk), keepFailed: true, mutationFn })
    )
      .add('a')
      .catch(() => {})
    const { handle, server } = await openTab({ storage: storageOn(disk), keepFailed: true })
    await handle.retry(handle.failed()[0].id)
    ;(await server.call(0)).resolve('done')
    await until(() => expect(disk.size).toBe(0))
  })

  test('restores queries, and loses only that name’s in a reset or a wipe', async () => {
    const disk = new Map([['theme', 'dark']])
    for (const name of ['app', 'app2'])
      (await openCache(storageOn(disk), name)).setQueryData(['me'], new Set([name]))
    await until(() => expect(disk.size).toBe(3))
    const client = await openCache(storageOn(disk))
    expect(client.getQueryData(['me'])).toEqual(new Set(['app']))
    await resetSession(client)
    expect(disk.size).toBe(2)
    await wipeStorage({ name: 'app2', storage: storageOn(disk) })
    expect([...disk.keys()]).toEqual(['theme'])
  })
})

test('a change costs the same few calls, however much is stored', async () => {
  const disk = new Map()
  const storage = asyncStorage(disk)
  const client = await openCache(storage)
  const tab = await openTab({ storage, mutationFn: async () => 'done' })
  for (let id = 0; id < 200; id++) client.setQueryData(['note', id], id)
  await until(() => expect(disk.size).toBe(200))
  vi.clearAllMocks()
  client.setQueryData(['note', 0], 'changed')
  await tab.add('a')
  await until(() => expect(storage.setItem).toHaveBeenCalledTimes(3))
  expect(storage.getItem.mock.calls.length).toBeLessThan(8)
  expect(storage.getAllKeys).not.toHaveBeenCalled()
})

test('whenever the app is killed, each stored write is applied once and in order', async () => {
  const items = ['a', 'b', 'c', 'd']
  const property = fc.asyncProperty(fc.array(fc.nat(5), { maxLength: 4 }), async (lives) => {
    const disk = new Map()
    const applied = new Map()
    const mutationFn = async (item, { idempotencyKey }) => void applied.set(idempotencyKey, item)
    onlineManager.setOnline(false)
    const first = await openTab({ storage: asyncStorage(disk) })
    for (const item of items) void first.add(item)
    await until(() => expect(disk.size).toBe(items.length))
    first.stop()
    onlineManager.setOnline(true)
    for (let writesLeft of [...lives, Infinity]) {
      const tab = await openTab({ storage: asyncStorage(disk, () => writesLeft-- > 0), mutationFn })
      await until(() => expect(writesLeft < 0 || !disk.size).toBe(true))
      tab.stop()
    }
    expect([...applied.values()]).toEqual(items)
  })
  await fc.assert(property, { seed: 1, numRuns: 25 })
})

test('refuses what JSON would empty, and leaves a corrupt or newer write alone', async () => {
  const keyOf = (position: number) => `freshet-query:["storage","app","writes",${position}]`
  const disk = new Map([
    [keyOf(1), '{"vers'],
    [keyOf(2), '{"version":2}'],
  ])
  const tab = await openTab({ storage: mmkv(disk), mutationFn: async () => 'done' })
  await expect(tab.add({ photo: new Blob(['x']) })).rejects.toThrow('Blob in `photo`')
  expect([await tab.add('a'), disk.size]).toEqual(['done', 2])
  expect(takeReports()).toEqual([
    expect.stringContaining('newer'),
    expect.stringContaining('corrupt'),
  ])
})

test('says what a storage must have', () => {
  const storage: any = { getItem() {}, setItem() {}, removeItem() {} }
  expect(() => outbox(new QueryClient(), { name: 'app', storage })).toThrow('getAllKeys')
  expect(() => persistToStorage(new QueryClient(), { name: 'app' } as any)).toThrow('`storage`')
})
