// What a reset, a `clear()` and a wipe do to storage.
import { onlineManager, QueryClient, resetSession, SessionEndedError } from 'freshet-query'
import {
  createAsyncStoragePersister,
  experimental_createQueryPersister,
  outbox,
  persistQueryClient,
  persistQueryClientSubscribe,
  persistToIndexedDb,
  wipeStorage,
} from 'freshet-query/persist'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { answeredByHand, memoryStorage, stored, until, useBrowser } from './browser.js'
import { expectWaiting, openTab, refusal, waiting } from './outbox-tab.js'

useBrowser()

const keep = { queryKey: ['countries'] }
const storedKeys = async () => (await stored('app', 'queries')).map((it) => it.queryKey[0])

async function started(handle) {
  onTestFinished(handle.stop)
  await handle.restored
}

describe('the outbox', () => {
  test('loses its waiting and failed writes in a reset, and a new one starts at once', async () => {
    const tab = await openTab({ keepFailed: true })
    const refused = tab.add('refused')
    ;(await tab.server.call(0)).reject(refusal(400))
    await refused.catch(() => {})
    onlineManager.setOnline(false)
    const result = tab.add('old')
    const reset = resetSession(tab.client)
    const next = outbox(tab.client, { name: 'app' })
    void tab.add('new')
    expect(tab.handle.failed()).toEqual([])
    expect(await reset).toEqual({ discardedWrites: 1 })
    await expect(result).rejects.toBeInstanceOf(SessionEndedError)
    await started(next)
    onlineManager.setOnline(true)
    await tab.server.call(1)
    expect([tab.sent(), await waiting(), next.failed()]).toEqual([['refused', 'new'], ['new'], []])
  })

  test('keeps unsent writes for their user with keepUnsent, in every tab', async () => {
    onlineManager.setOnline(false)
    const [tab, other] = [await openTab(), await openTab()]
    const result = other.add('a')
    await until(() => expect(tab.list()).toEqual(['a']))
    await resetSession(tab.client, { keepUnsent: true })
    await expect(result).rejects.toBeInstanceOf(SessionEndedError)
    onlineManager.setOnline(true)
    await (await openTab()).server.call(0)
    expect([tab.sent(), other.sent()]).toEqual([[], []])
  })

  test('of a tab that hears of a reset late spares the next user’s writes', async () => {
    onlineManager.setOnline(false)
    const [tab, late] = [await openTab(), await openTab()]
    const post = vi
      .spyOn(BroadcastChannel.prototype, 'postMessage')
      .mockImplementationOnce(() => {})
    await resetSession(tab.client)
    const [[message], channel] = [post.mock.calls[0], post.mock.contexts[0] as BroadcastChannel]
    void late.add('old user')
    await expectWaiting(['old user'])
    const writes = await openTab({ name: 'app' })
    void writes.add('next user')
    await expectWaiting(['old user', 'next user'])
    const relay = new BroadcastChannel(channel.name)
    onTestFinished(() => relay.close())
    writes.stop()
    relay.postMessage(message)
    await expectWaiting(['next user'])
  })

  test.each([
    ['clear()', (client) => client.clear()],
    ['a wipe', () => wipeStorage({ name: 'app' })],
  ])('runs no callback of a write that %s has ended', async (_name, end) => {
    const onSettled = vi.fn()
    const tab = await openTab({ onSettled, keepFailed: true })
    const results = [tab.add('refused'), tab.add('sent'), tab.add('queued')]
    ;(await tab.server.call(0)).reject(refusal(400))
    const request = await tab.server.call(1)
    await end(tab.client)
    request.resolve('done')
    for (const result of results) await expect(result).rejects.toThrow()
    await expectWaiting([])
    expect([onSettled.mock.calls.length, tab.handle.failed(), tab.sent()]).toEqual([
      1,
      [],
      ['refused', 'sent'],
    ])
  })
})

describe('stored queries', () => {
  test('go in a reset, but for those that it keeps, and the next user’s are not stored', async () => {
    const client = new QueryClient()
    await started(persistToIndexedDb(client, { name: 'app' }))
    for (const key of ['countries', 'me']) client.setQueryData([key], key)
    await until(async () => expect(await storedKeys()).toHaveLength(2))
    client.setQueryData(['unsaved'], 1)
    await resetSession(client, { keep })
    client.setQueryData(['next'], 1)
    await started(persistToIndexedDb(client, { name: 'other' }))
    expect(await storedKeys()).toEqual(['countries'])
  })

  test.each([
    ['a reset', resetSession],
    ['clear()', (client) => client.clear()],
  ])('do not come back after %s during the restore', async (_name, end) => {
    const earlier = new QueryClient()
    earlier.setQueryData(['me'], 'Ann')
    const saving = persistToIndexedDb(earlier, { name: 'app' })
    await until(async () => expect(await storedKeys()).toEqual(['me']))
    saving.stop()
    const client = new QueryClient()
    await Promise.all([started(persistToIndexedDb(client, { name: 'app' })), end(client)])
    expect([client.getQueryData(['me']), await storedKeys()]).toEqual([undefined, []])
  })
})

describe('in a reset', () => {
  test('a subscribed persister removes its copy, and goes on for the next user', async () => {
    const [client, storage] = [new QueryClient(), memoryStorage()]
    const persister = createAsyncStoragePersister({ storage, throttleTime: 0 })
    onTestFinished(persistQueryClientSubscribe({ queryClient: client, persister }))
    client.setQueryData(['me'], 'Ann')
    await until(() => expect(storage.items.size).toBe(1))
    await resetSession(client)
    expect(storage.items.size).toBe(0)
    client.setQueryData(['me'], 'Bob')
    await until(() => expect([...storage.items.values()].join()).toContain('Bob'))
  })

  test('a slow save of an app’s own persister does not outlast the removal', async () => {
    const client = new QueryClient()
    let copy
    const persister = {
      persistClient: (snapshot) =>
        new Promise((resolve) => setTimeout(resolve, 10)).then(() => void (copy = snapshot)),
      restoreClient: () => copy,
      removeClient: () => (copy = undefined),
    }
    onTestFinished(persistQueryClientSubscribe({ queryClient: client, persister }))
    client.setQueryData(['me'], 'Ann')
    await resetSession(client)
    await new Promise((resolve) => setTimeout(resolve, 20))
    expect(copy).toBeUndefined()
  })

  test('a cache that is still being read is dropped', async () => {
    const [client, disk, removeClient] = [new QueryClient(), answeredByHand(), vi.fn()]
    const persister = { persistClient() {}, restoreClient: disk.fn, removeClient }
    const [stop, restored] = persistQueryClient({ queryClient: client, persister })
    onTestFinished(stop)
    await resetSession(client)
    const queries = [
      { queryKey: ['me'], queryHash: '["me"]', state: { data: 'Ann', dataUpdatedAt: 1 } },
    ]
    disk.calls[0].resolve({ timestamp: Date.now(), buster: '', clientState: { queries } })
    await restored
    expect([client.getQueryData(['me']), removeClient.mock.calls.length]).toEqual([undefined, 1])
  })

  test('the query persister removes its records before the next user can read them', async () => {
    const [client, storage] = [new QueryClient(), memoryStorage()]
    const persister = experimental_createQueryPersister({ storage }).persisterFn as any
    const load = (key: string, data: string) =>
      client.fetchQuery({ queryKey: [key], queryFn: () => data, persister })
    await Promise.all([load('me', 'Ann'), load('countries', 'Peru')])
    await until(() => expect(storage.items.size).toBe(2))
    void resetSession(client, { keep })
    expect(await load('me', 'Bob')).toBe('Bob')
    expect([...storage.items.values()].join()).toMatch(/^(?!.*Ann).*Peru/)
  })
})

test('an outbox that starts while a wipe of its name is under way is not wiped', async () => {
  await openTab()
  const [, next] = await Promise.all([
    wipeStorage({ name: 'app' }),
    openTab({ mutationFn: async () => 'done' }),
  ])
  expect(await next.add('a')).toBe('done')
})
