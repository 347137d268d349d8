import {
  dehydrate,
  focusManager,
  hydrate,
  MutationObserver,
  onlineManager,
  QueryClient,
} from 'freshet-query'
import { outbox, wipeStorage } from 'freshet-query/persist'
import { describe, expect, test, vi } from 'vitest'
import { inStore, reports, stored, takeReports, until, useBrowser } from './browser.js'
import { expectWaiting, leaveBehind, networkFailure, openTab, waiting } from './outbox-tab.js'

useBrowser()

describe('in one tab', () => {
  test('stores a write before it is sent, and removes it once it is answered', async () => {
    const tab = await openTab({ mutationFn: () => waiting() })
    expect(await tab.add('a')).toEqual(['a'])
    expect(await waiting()).toEqual([])
  })

  test('sends in the order of the calls, however long onMutate takes', async () => {
    const sent = []
    const tab = await openTab({ mutationFn: async (item) => sent.push(item) })
    const onMutate = () => new Promise((resolve) => setTimeout(resolve, 30))
    await Promise.all([tab.add('slow', { onMutate }), tab.add('quick')])
    expect(sent).toEqual(['slow', 'quick'])
  })

  test('removes a write that the server refuses, and goes on', async () => {
    const tab = await openTab()
    const [first] = [tab.add('a'), tab.add('b')]
    const refusal = Object.assign(new Error('No'), { status: 400 })
    ;(await tab.server.call(0)).reject(refusal)
    await expect(first).rejects.toBe(refusal)
    await tab.server.call(1)
    expect([await waiting(), tab.list()]).toEqual([['b'], ['b']])
  })

  test('asks again with the same key until an answer comes, also while hidden', async () => {
    focusManager.setFocused(false)
    const tab = await openTab({ retry: 1 })
    const result = tab.add('a')
    ;(await tab.server.call(0)).reject(networkFailure())
    ;(await tab.server.call(1)).reject(new Error('Wrapped', { cause: networkFailure() }))
    ;(await tab.server.call(2)).reject(Object.assign(new Error('Busy'), { status: 503 }))
    ;(await tab.server.call(3)).resolve('done')
    expect(await result).toBe('done')
    const keys = new Set(tab.server.calls.map(({ args }) => args[1].idempotencyKey))
    expect([...keys]).toEqual([expect.stringMatching(/^[\da-f]{32}$/)])
  })

  test('goes on when the network returns after failing in mid-request', async () => {
    const tab = await openTab()
    const result = tab.add('a')
    const first = await tab.server.call(0)
    onlineManager.setOnline(false)
    first.reject(new Error('Some client’s own words'))
    await until(() => expect(tab.client.getMutationCache().getAll()[0].state.isPaused).toBe(true))
    onlineManager.setOnline(true)
    ;(await tab.server.call(1)).resolve('done')
    expect(await result).toBe('done')
  })

  test('drops a write whose onMutate throws', async () => {
    const tab = await openTab()
    await expect(tab.add('a', { onMutate: () => Promise.reject(new Error('No')) })).rejects.toThrow(
      'No',
    )
    void tab.add('b')
    await tab.server.call(0)
    expect([tab.sent(), await waiting()]).toEqual([['b'], ['b']])
  })

  test('fails a write that cannot be stored with that cause, and sends the next', async () => {
    const tab = await openTab()
    await expect(tab.add({ open() {} })).rejects.toMatchObject({
      cause: { name: 'DataCloneError' },
    })
    void tab.add('b')
    await tab.server.call(0)
    expect([tab.sent(), tab.list()]).toEqual([['b'], ['b']])
  })

  test('fails durable writes without IndexedDB, and no others', async () => {
    vi.stubGlobal('indexedDB', undefined)
    const tab = await openTab({ mutationFn: async () => 'sent' })
    await expect(tab.add('a')).rejects.toThrow('no IndexedDB')
    expect(await tab.add('b', { durable: false })).toBe('sent')
    expect(takeReports()).toEqual([expect.stringContaining('unavailable')])
  })

  test('says that a durable mutation needs a key, and that a client takes one outbox', async () => {
    const tab = await openTab()
    await expect(tab.add('a', { mutationKey: undefined, durable: true })).rejects.toThrow(
      'needs a mutationKey',
    )
    expect(() => outbox(tab.client, { name: 'other' })).toThrow('already has outbox("app")')
  })

  test('discards a waiting write that is removed from the cache', async () => {
    onlineManager.setOnline(false)
    const tab = await openTab()
    const [first] = [tab.add('a'), tab.add('b')]
    await expectWaiting(['a', 'b'])
    const cache = tab.client.getMutationCache()
    cache.remove(cache.getAll()[0])
    await expect(first).rejects.toThrow('discarded')
    onlineManager.setOnline(true)
    await tab.server.call(0)
    expect([tab.sent(), await waiting()]).toEqual([['b'], ['b']])
  })
})

describe('after a reload', () => {
  test('shows the edits, and sends the stored writes before new ones', async () => {
    await leaveBehind('a', 'b')
    const keys = (await stored('app', 'writes')).map((it) => it.idempotencyKey)
    const tab = await openTab({ scope: { id: 'list' } })
    expect([tab.list(), tab.client.isMutating()]).toEqual([['a', 'b'], 2])
    void tab.add('c')
    onlineManager.setOnline(true)
    for (const index of [0, 1, 2]) (await tab.server.call(index)).resolve('done')
    expect(tab.sent()).toEqual(['a', 'b', 'c'])
    expect(tab.server.calls.slice(0, 2).map(({ args }) => args[1].idempotencyKey)).toEqual(keys)
    await expectWaiting([])
  })

  test('runs the callbacks of the defaults', async () => {
    await leaveBehind('a')
    onlineManager.setOnline(true)
    const onSuccess = vi.fn()
    await openTab({ mutationFn: async () => 'done', onMutate: () => 'prepared', onSuccess })
    await until(() =>
      expect(onSuccess).toHaveBeenCalledWith('done', 'a', 'prepared', expect.anything()),
    )
  })

  test('keeps a write until its mutationFn is registered', async () => {
    await leaveBehind('a', 'b')
    onlineManager.setOnline(true)
    const tab = await openTab({ mutationFn: undefined })
    await until(() => expect(reports).toHaveLength(1))
    expect(await waiting()).toEqual(['a', 'b'])
    const sent = []
    tab.client.setMutationDefaults(['add'], { mutationFn: async (item) => sent.push(item) })
    await expectWaiting([])
    expect(sent).toEqual(['a', 'b'])
    expect(takeReports()).toEqual([expect.stringContaining('setMutationDefaults(["add"]')])
  })

  test('leaves records that it cannot read, and sends the rest', async () => {
    const unreadable = [{ version: 2 }, 'rubbish']
    await inStore('app', 'writes', (store) => unreadable.forEach((it) => store.add(it)))
    const tab = await openTab({ mutationFn: async () => 'done' })
    expect(await tab.add('a')).toBe('done')
    expect(await stored('app', 'writes')).toEqual(unreadable)
    expect(takeReports()).toEqual([
      expect.stringContaining('newer version'),
      expect.stringContaining('corrupt'),
    ])
  })

  test('works without Web Locks', async () => {
    vi.stubGlobal('navigator', {})
    await leaveBehind('a')
    onlineManager.setOnline(true)
    expect((await (await openTab()).server.call(0)).args[0]).toBe('a')
  })
})

describe('beside a whole-cache persister', () => {
  test('a write is in no snapshot, at any moment', async () => {
    onlineManager.setOnline(false)
    const tab = await openTab()
    const seen = new Set()
    tab.client.getMutationCache().subscribe(() => {
      for (const { state } of dehydrate(tab.client).mutations) seen.add(state.variables)
    })
    void tab.add('durable')
    void tab.add('plain', { durable: false })
    await expectWaiting(['durable'])
    expect([...seen]).toEqual(['plain'])
  })

  test('a paused mutation from an older snapshot moves into the outbox', async () => {
    onlineManager.setOnline(false)
    const earlier = new QueryClient()
    void new MutationObserver<any, any, any>(earlier, { mutationKey: ['add'] }).mutate('old')
    const tab = await openTab()
    hydrate(tab.client, dehydrate(earlier))
    await expectWaiting(['old'])
    expect(dehydrate(tab.client).mutations).toEqual([])
  })
})

describe('across tabs', () => {
  test('the tab that made a write sends it, and alone runs its callbacks', async () => {
    const onSuccess = vi.fn()
    const [maker, other] = [await openTab({ onSuccess }), await openTab({ onSuccess })]
    const result = maker.add('a')
    const call = await maker.server.call(0)
    await until(() => expect(other.list()).toEqual(['a']))
    call.resolve('done')
    expect(await result).toBe('done')
    await until(() => expect(other.client.isMutating()).toBe(0))
    expect([other.list(), other.sent()]).toEqual([['a'], []])
    expect(onSuccess).toHaveBeenCalledOnce()
  })

  test('a write waits for another tab’s earlier one, whose failure takes its edit from both', async () => {
    const [first, second] = [await openTab(), await openTab()]
    void first.add('a')
    const call = await first.server.call(0)
    void second.add('b')
    await until(() => expect(first.list()).toEqual(['a', 'b']))
    expect(second.sent()).toEqual([])
    call.reject(new Error('No'))
    await second.server.call(0)
    await until(() => expect([first.list(), second.list()]).toEqual([['b'], ['b']]))
  })

  test('one of the others takes over from a tab that has gone', async () => {
    onlineManager.setOnline(false)
    const mutationFn = vi.fn(async () => 'done')
    const [maker] = [await openTab(), await openTab({ mutationFn }), await openTab({ mutationFn })]
    void maker.add('a')
    await expectWaiting(['a'])
    maker.stop()
    onlineManager.setOnline(true)
    await expectWaiting([])
    expect([mutationFn.mock.calls.length, maker.sent()]).toEqual([1, []])
  })

  test('a write that is discarded as it is stored does not come back in any tab', async () => {
    const [maker, other] = [await openTab(), await openTab()]
    const result = maker.add('a')
    await new Promise((resolve) => setImmediate(resolve))
    maker.client.getMutationCache().clear()
    await expect(result).rejects.toThrow('discarded')
    void maker.add('b')
    await maker.server.call(0)
    expect([maker.sent(), other.sent()]).toEqual([['b'], []])
    expect(maker.client.getMutationCache().getAll()).toHaveLength(1)
  })

  test('a wipe ends every write of its name, and none is sent later', async () => {
    const onWipe = vi.fn()
    const [tab, elsewhere] = [await openTab({ onWipe }), await openTab({ name: 'other' })]
    const results = [tab.add('retrying'), tab.add('queued')]
    const call = await tab.server.call(0)
    onlineManager.setOnline(false)
    call.reject(networkFailure())
    void elsewhere.add('kept')
    await wipeStorage({ name: 'app' })
    onlineManager.setOnline(true)

    for (const result of [...results, tab.add('late')])
      await expect(result).rejects.toThrow('wiped')
    await elsewhere.server.call(0)
    expect([tab.sent(), tab.list(), await waiting()]).toEqual([['retrying'], [], []])
    expect([await waiting('other'), onWipe.mock.calls.length]).toEqual([['kept'], 1])

    const next = outbox(tab.client, { name: 'app' })
    expect(await tab.add('again', { mutationFn: async () => 'done' })).toBe('done')
    next.stop()
  })
})

test('warns of a durable mutation only while no outbox runs', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const tab = await openTab({ mutationFn: async (item) => item })
  await tab.add('stored')
  expect(warn).not.toHaveBeenCalled()

  const options = { mutationKey: ['add'], durable: true, mutationFn: async () => 'sent' }
  expect(await new MutationObserver(new QueryClient(), options).mutate()).toBe('sent')
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('no outbox is running'))
  warn.mockRestore()
})
