import { noop } from '../../core/index.js'
import { resourceName } from '../../extensions/common/platform.js'
import { abort, Connection, resultOf } from './connection.js'
import {
  type Database,
  type Entry,
  type KeyRange,
  LOST,
  type RecordKey,
  type Table,
  type TableWriter,
} from './database.js'
import { announceEmptying, hasStuckPage } from './stuck-pages.js'

/** Chromium keeps a large value in a file of its own, and says this once the file has gone. */
function rethrowUnlessLost(error: unknown): typeof LOST {
  if (Object(error).name !== 'NotReadableError') throw error
  return LOST
}

/** Numbers sort before all texts. */
const toKeyRange = (range: KeyRange): IDBKeyRange =>
  range === 'named' ? IDBKeyRange.lowerBound('') : IDBKeyRange.bound(range.after, Infinity, true)

function writerOf(store: IDBObjectStore): TableWriter {
  return {
    put: (key, value) => void store.put(value, key),
    delete: (key) => void store.delete(key),
    add(value) {
      const request = store.add(value)
      return () => request.result as number
    },
  }
}

/** The records of one name in IndexedDB, which all tabs share. */
export class IndexedDatabase implements Database {
  readonly #connection: Connection

  constructor(name: string, onWipe: () => void) {
    this.#connection = new Connection(name, onWipe)
  }

  get isWiped(): boolean {
    return this.#connection.isWiped
  }

  async read(table: Table, range: KeyRange): Promise<Array<Entry>> {
    const entries = await this.#connection
      .transact(table, 'readonly', (store) => {
        const keys = store.getAllKeys(toKeyRange(range))
        const values = store.getAll(toKeyRange(range))
        return () => {
          const found = keys.result as Array<RecordKey>
          return values.result.map((value, index): Entry => [found[index]!, value])
        }
      })
      .catch(rethrowUnlessLost)
    return entries === LOST ? this.#readOneByOne(table, range) : entries
  }

  get(table: Table, key: RecordKey): Promise<unknown> {
    return this.#ask(table, (store) => store.get(key))
  }

  async change<Result>(
    table: Table,
    keys: ReadonlyArray<RecordKey>,
    work: (writer: TableWriter, stored: Array<unknown>) => Result,
  ): Promise<Result> {
    let thrown: unknown
    const changed = this.#connection.transact(table, 'readwrite', (store) => {
      let result: Result
      const requests = keys.map((key) => store.get(key))
      const write = (): void => {
        try {
          const stored = requests.map((request) => request.result)
          result = work(writerOf(store), stored)
          // Left to commit by itself, it would need another task from a page that may be closing.
          store.transaction.commit?.()
        } catch (error) {
          thrown = error
          abort(store.transaction)
        }
      }
      if (requests.length) requests[requests.length - 1]!.addEventListener('success', write)
      else write()
      return () => result
    })
    return changed.catch((error: unknown) => Promise.reject(thrown ?? error))
  }

  async sweep(table: Table, isKept?: (value: unknown) => boolean): Promise<void> {
    if (!globalThis.indexedDB) return
    await this.#connection.transact(table, 'readwrite', (store) => {
      if (!isKept) store.clear()
      else {
        const keys = store.getAllKeys()
        const values = store.getAll()
        values.addEventListener('success', () => {
          const found = keys.result
          values.result.forEach((value, index) => isKept(value) || store.delete(found[index]!))
        })
      }
      return () => undefined
    })
  }

  close(): void {
    this.#connection.close()
  }

  #ask<Result>(table: Table, ask: (store: IDBObjectStore) => IDBRequest<Result>): Promise<Result> {
    return this.#connection.transact(table, 'readonly', (store) => {
      const request = ask(store)
      return () => request.result
    })
  }

  /** A lost value aborts its transaction even if the error is handled, so each gets its own. */
  async #readOneByOne(table: Table, range: KeyRange): Promise<Array<Entry>> {
    const keys = await this.#ask(table, (store) => store.getAllKeys(toKeyRange(range)))
    const readEntry = async (key: RecordKey): Promise<Entry> => [
      key,
      await this.get(table, key).catch(rethrowUnlessLost),
    ]
    const entries = await Promise.all((keys as Array<RecordKey>).map(readEntry))
    // Another tab may have deleted one meanwhile.
    return entries.filter(([, value]) => value !== undefined)
  }
}

export async function wipeIndexedDb(name: string): Promise<void> {
  if (!globalThis.indexedDB) return
  if (hasStuckPage(name)) return emptyInPlace(name)
  // The browser first tells every connection in every tab, and waits until all have closed.
  await resultOf(indexedDB.deleteDatabase(resourceName('storage', name)))
}

async function emptyInPlace(name: string): Promise<void> {
  announceEmptying(name)
  const database = new IndexedDatabase(name, noop)
  const swept = [database.sweep('queries'), database.sweep('writes')]
  database.close()
  await Promise.all(swept)
}
