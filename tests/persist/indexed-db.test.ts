import { IDBObjectStore } from 'fake-indexeddb'
import { QueryClient } from 'freshet-query'
import { persistToIndexedDb, wipeStorage } from 'freshet-query/persist'
import { expect, onTestFinished, test, vi } from 'vitest'
import { inStore, stored, takeReports, until, useBrowser } from './browser.js'

useBrowser()

async function openTab(options = {}, client = new QueryClient()) {
  const { restored, stop } = persistToIndexedDb(client, { name: 'app', ...options })
  onTestFinished(stop)
  await restored
  return Object.assign(client, { stop })
}

const dataIn = async (name = 'app') =>
  (await stored(name, 'queries')).map(({ state }) => state.data)
const expectStored = (data) => until(async () => expect(await dataIn()).toEqual(data))

async function storeEarlier(entries: Record<string, unknown>) {
  const tab = await openTab()
  for (const [key, data] of Object.entries(entries))
    tab.setQueryData([key], data, { updatedAt: Date.now() - 1000 })
  await expectStored(Object.values(entries))
  tab.stop()
}

test('restores dates, maps, pages, age and invalidation', async () => {
  const first = await openTab()
  first.setQueryData(['note'], { at: new Date(5), tags: new Map([['a', 1n]]) })
  await first.fetchInfiniteQuery({
    queryKey: ['feed'],
    queryFn: () => 1,
    initialPageParam: 0,
  } as any)
  await first.invalidateQueries({ queryKey: ['feed'] })
  first.stop()

  const second = await openTab()
  for (const key of [['note'], ['feed']])
    expect(second.getQueryState(key)).toEqual(first.getQueryState(key))
  expect(second.getQueryCache().find({ queryKey: ['feed'] }).queryType).toBe('infinite')
})

test('writes only the query that changed', async () => {
  await storeEarlier({ a: 1, b: 2, c: 3 })
  const put = vi.spyOn(IDBObjectStore.prototype, 'put')
  const tab = await openTab()
  void tab.prefetchQuery({ queryKey: ['a'], queryFn: () => new Promise(() => {}) })
  tab.setQueryData(['b'], 20)
  await expectStored([1, 20, 3])
  expect(put.mock.calls.map(([, key]) => key)).toEqual(['["b"]'])
})

test('saves what was cached before it started, and keeps it over an older copy', async () => {
  await storeEarlier({ a: 'old', b: 'only stored' })
  const client = new QueryClient()
  client.setQueryData(['a'], 'new')
  await openTab({}, client)
  expect(client.getQueryData(['a'])).toBe('new')
  await expectStored(['new', 'only stored'])
})

test('deletes a removed query, also one that is removed during the restore', async () => {
  await storeEarlier({ a: 1, b: 2, c: 3 })
  const client = new QueryClient()
  const opening = openTab({}, client)
  client.setQueryData(['a'], 10)
  client.removeQueries({ queryKey: ['a'] })
  await opening
  client.removeQueries({ queryKey: ['b'] })
  expect(client.getQueryData(['a'])).toBeUndefined()
  await expectStored([3])
})

test('keeps the data of a query whose refetch failed', async () => {
  await storeEarlier({ a: 1 })
  const first = await openTab()
  await first.prefetchQuery({
    queryKey: ['a'],
    queryFn: () => Promise.reject(new Error('Offline')),
  })
  first.stop()
  expect((await openTab()).getQueryState(['a'])).toMatchObject({
    data: 1,
    status: 'success',
    isInvalidated: true,
  })
})

test('does not put a tab’s old data over another’s newer data', async () => {
  await storeEarlier({ a: 'old' })
  const [behind, ahead] = [await openTab(), await openTab()]
  ahead.setQueryData(['a'], 'new')
  await expectStored(['new'])
  await behind.invalidateQueries()
  behind.stop()
  expect(await dataIn()).toEqual(['new'])
})

test.each([{ buster: 'next' }, { maxAge: 10 }])('drops records for %o', async (options) => {
  await storeEarlier({ a: 1 })
  expect((await openTab(options)).getQueryData(['a'])).toBeUndefined()
  await expectStored([])
})

test('leaves out what shouldPersistQuery refuses, and callbacks in meta', async () => {
  const tab = await openTab({ shouldPersistQuery: (query) => query.meta?.keep })
  await tab.fetchQuery({ queryKey: ['a'], queryFn: () => 1, meta: { keep: true, onDone() {} } })
  tab.setQueryData(['b'], 2)
  tab.stop()
  expect(await stored('app', 'queries')).toMatchObject([{ queryKey: ['a'], meta: { keep: true } }])
})

test('reports a value that cannot be cloned once, and saves the others', async () => {
  const tab = await openTab()
  for (const round of [1, 2]) {
    tab.setQueryData(['bad'], { round, open() {} })
    tab.setQueryData(['good'], round)
    await expectStored([round])
  }
  expect(takeReports()).toEqual([expect.stringContaining('["bad"] cannot be stored')])
})

test('drops corrupt records with one report, and restores the rest', async () => {
  await storeEarlier({ a: 1 })
  await inStore('app', 'queries', (store) => {
    store.put('rubbish', '["b"]')
    store.put({ version: 1, queryKey: ['c'] }, '["c"]')
  })
  expect((await openTab()).getQueriesData({})).toEqual([[['a'], 1]])
  expect(takeReports()).toEqual([expect.stringMatching(/corrupt.*\["b"\], \["c"\]/)])
  await expectStored([1])
})

test('leaves a newer version’s record alone, whatever happens to its query', async () => {
  const record = { version: 2, layout: 'unknown' }
  await inStore('app', 'queries', (store) => store.put(record, '["a"]'))
  const tab = await openTab()
  tab.setQueryData(['a'], 1)
  await Promise.resolve()
  tab.clear()
  tab.stop()
  expect(await stored('app', 'queries')).toEqual([record])
  expect(takeReports()).toEqual([expect.stringContaining('newer version')])
})

test('reports missing IndexedDB once, and the client works', async () => {
  vi.stubGlobal('indexedDB', undefined)
  const tab = await openTab()
  expect(await tab.fetchQuery({ queryKey: ['a'], queryFn: () => 1 })).toBe(1)
  expect(takeReports()).toEqual([expect.stringContaining('no IndexedDB')])
})

test('a wipe stops every tab, waiting saves included, and spares other names', async () => {
  const onWipe = vi.fn()
  const tabs = [await openTab({ onWipe }), await openTab({ onWipe })]
  const other = await openTab({ name: 'other' })
  other.setQueryData(['a'], 'not theirs')
  tabs[0].setQueryData(['a'], 'secret')
  await expectStored(['secret'])
  tabs[0].setQueryData(['b'], 'waiting')
  await wipeStorage({ name: 'app' })
  for (const tab of tabs) {
    tab.setQueryData(['c'], 'late')
    tab.stop()
  }
  expect(onWipe).toHaveBeenCalledTimes(2)
  expect((await openTab()).getQueriesData({})).toEqual([])
  expect(await dataIn('other')).toEqual(['not theirs'])
})

test('hears a wipe after a later release has upgraded the database', async () => {
  const onWipe = vi.fn()
  const tab = await openTab({ onWipe })
  const upgrade = indexedDB.open('freshet-query:["storage","app"]', 2)
  upgrade.onupgradeneeded = () => upgrade.result.createObjectStore('later')
  await new Promise((resolve) => (upgrade.onsuccess = resolve))
  upgrade.result.close()
  await wipeStorage({ name: 'app' })
  expect(onWipe).toHaveBeenCalledOnce()
  tab.setQueryData(['a'], 'late')
  tab.stop()
  expect(await dataIn()).toEqual([])
})

test.each([
  [{ name: '' }, '`name`'],
  [{ name: 'a', maxAge: '1d' }, '`maxAge`'],
  [undefined, '`options`'],
])('refuses the options %o', (options, named) =>
  expect(() => persistToIndexedDb(new QueryClient(), options as any)).toThrow(named),
)
