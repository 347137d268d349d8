import { IDBFactory } from 'fake-indexeddb'
import { vi } from 'vitest'
import type { EventLoop } from './event-loop.js'
import type { Page } from './page.js'

/** By then, what a page has asked to store is on the disk. */
export const LONGEST_STORE_MS = 40

/** IndexedDB. A page that closes loses the transactions that it had not committed. */
export class Disk {
  /** Hears of each value that a page puts into a database. */
  onWrite: (database: string, value: unknown) => void = () => {}
  readonly #factory = new IDBFactory()

  constructor(loop: EventLoop) {
    // This is how fake-indexeddb queues its tasks.
    vi.stubGlobal('setImmediate', loop.lane([0, 0, 0, 1]))
  }

  factoryFor(page: Page) {
    const open = (name: string) => {
      if (!page.isOpen) return new EventTarget()
      const request = this.#factory.open(name)
      request.addEventListener('success', () => this.#tie(request.result, page))
      return request
    }
    return { open }
  }

  #tie(database: IDBDatabase, page: Page) {
    const running = new Set<IDBTransaction>()
    const begin = database.transaction.bind(database)
    database.transaction = (table: string, ...options) => {
      const transaction = begin(table, ...options)
      running.add(transaction)
      transaction.addEventListener('complete', () => running.delete(transaction))
      this.#watchWrites(database.name, transaction.objectStore(table))
      return transaction
    }
    page.onClose(() => {
      for (const transaction of running) abortUnlessCommitted(transaction)
      database.close()
    })
  }

  #watchWrites(database: string, store: IDBObjectStore) {
    for (const method of ['add', 'put'] as const) {
      const write = store[method].bind(store)
      store[method] = (value, key) => {
        this.onWrite(database, value)
        return write(value, key)
      }
    }
  }
}

function abortUnlessCommitted(transaction: IDBTransaction) {
  try {
    transaction.abort()
  } catch (error) {
    if (error.name !== 'InvalidStateError') throw error
  }
}
