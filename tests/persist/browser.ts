// A browser's storage and locks for one test. Each client stands for a tab.
import { IDBFactory, IDBKeyRange } from 'fake-indexeddb'
import { focusManager, onlineManager, type QueryClient, QueryObserver } from 'freshet-query'
import { afterEach, beforeEach, expect, onTestFinished, vi } from 'vitest'
import { fakeLocks } from './fake-locks.js'

/** What has been reported. A test takes what it expects, and anything left over fails it. */
export const reports: Array<Error> = []
export const takeReports = () => reports.splice(0).map((error) => error.message)

export function useBrowser() {
  beforeEach(() => {
    vi.stubGlobal('indexedDB', new IDBFactory())
    vi.stubGlobal('IDBKeyRange', IDBKeyRange)
    vi.stubGlobal('navigator', { locks: fakeLocks() })
    vi.stubGlobal('reportError', (error) => reports.push(error))
  })
  afterEach(() => {
    vi.useRealTimers()
    vi.restoreAllMocks()
    onlineManager.setOnline(true)
    focusManager.setFocused(undefined)
    expect(takeReports()).toEqual([])
  })
}

export const until = (check: () => unknown) => vi.waitFor(check, { interval: 2, timeout: 10_000 })

export function observe(client: QueryClient, options) {
  const observer = new QueryObserver<any>(client, options)
  onTestFinished(observer.subscribe(() => {}))
  return observer
}

/** A function whose calls wait until the test answers them. */
export function answeredByHand() {
  const calls: Array<{ args: any[]; resolve: (value) => void; reject: (error) => void }> = []
  return {
    calls,
    fn: (...args) => new Promise<any>((resolve, reject) => calls.push({ args, resolve, reject })),
    async call(index: number) {
      await until(() => expect(calls.length).toBeGreaterThan(index))
      return calls[index]
    },
  }
}

export function memoryStorage(entries: Record<string, string> = {}) {
  const items = new Map(Object.entries(entries))
  return {
    items,
    getItem: (key: string) => items.get(key) ?? null,
    setItem: vi.fn((key: string, value: string): any => void items.set(key, value)),
    removeItem: (key: string) => void items.delete(key),
    entries: () => [...items],
  }
}

/** Opens a name's database as docs/storage-formats.md describes it, without the library. */
export async function inStore(name: string, storeName: string, work: (store) => IDBRequest | void) {
  const opening = indexedDB.open(`freshet-query:${JSON.stringify(['storage', name])}`)
  opening.onupgradeneeded = () => {
    opening.result.createObjectStore('queries')
    opening.result.createObjectStore('writes', { autoIncrement: true })
  }
  await new Promise((resolve) => (opening.onsuccess = resolve))
  const transaction = opening.result.transaction(storeName, 'readwrite')
  const request = work(transaction.objectStore(storeName))
  await new Promise((resolve) => (transaction.oncomplete = resolve))
  opening.result.close()
  return request && request.result
}

export const stored = (name: string, storeName: string) =>
  inStore(name, storeName, (store) => store.getAll())
