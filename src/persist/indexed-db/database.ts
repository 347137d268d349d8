import { noop } from '../../core/index.js'
import { isObject, report } from '../../core/internal.js'
import { aFunction, anObject, checkOption } from '../../extensions/check-option.js'
import { aName, resourceName } from '../../extensions/tabs/platform.js'
import { announceWipe } from '../../extensions/tabs/tab-link.js'

/** The version of the records that this release writes. docs/storage-formats.md describes them. */
export const RECORD_VERSION = 1

export interface StorageOptions {
  /** What is stored under one name never mixes with another's. Put the user's id in it. */
  name: string
  /** Is called when this tab or another has wiped the name. Storing has stopped by then. */
  onWipe?: () => void
}

export interface StorageHandle {
  /** Resolves once what was stored is in the client. It never rejects: failures are reported. */
  restored: Promise<void>
  stop: () => void
}

export function checkStorageOptions(owner: string, options: StorageOptions): void {
  checkOption(owner, 'options', options, anObject)
  checkOption(owner, 'name', options.name, aName)
  if (options.onWipe !== undefined) checkOption(owner, 'onWipe', options.onWipe, aFunction)
}

export function isFromNewerVersion(record: unknown): boolean {
  return isObject(record) && typeof record.version === 'number' && record.version > RECORD_VERSION
}

/** Says in one report which records were passed over, however many they are. */
export function reportRecords(keys: Array<unknown>, what: string): void {
  if (!keys.length) return
  const more = keys.length > 3 ? ` and ${keys.length - 3} more` : ''
  report(new Error(`${what} Keys: ${keys.slice(0, 3).join(', ')}${more}.`))
}

function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.addEventListener('success', () => resolve(request.result))
    request.addEventListener('error', () => reject(request.error))
  })
}

/** Asks for a store's entries. Call the result once the transaction is complete. */
export function readEntries(store: IDBObjectStore, range?: IDBKeyRange) {
  const keys = store.getAllKeys(range)
  const values = store.getAll(range)
  return () => values.result.map((value, i): [IDBValidKey, unknown] => [keys.result[i]!, value])
}

/** A connection to the IndexedDB database of one name. */
export class Database {
  isWiped = false
  readonly #name: string
  readonly #onWipe: () => void
  #connection?: Promise<IDBDatabase>
  #isClosed = false

  constructor(name: string, onWipe: () => void) {
    this.#name = name
    this.#onWipe = onWipe
  }

  /** Runs one transaction. `work` makes its requests, and may return a reader of their results. */
  async transact<Result = void>(
    storeName: 'queries' | 'writes',
    mode: IDBTransactionMode,
    work: (store: IDBObjectStore) => (() => Result) | void,
  ): Promise<Result> {
    // Opening it again would bring a wiped database back.
    if (this.#isClosed) throw new Error(`The storage "${this.#name}" is closed.`)
    const connection = await (this.#connection ??= this.#open())
    // Lost queries can be fetched again. A write has to be on the disk.
    const durability = storeName === 'writes' ? 'strict' : 'relaxed'
    const transaction = connection.transaction(storeName, mode, { durability })
    const read = work(transaction.objectStore(storeName))
    await new Promise((resolve, reject) => {
      transaction.addEventListener('complete', resolve)
      transaction.addEventListener('abort', () => reject(transaction.error))
    })
    return read?.() as Result
  }

  /** Transactions that were asked for before this still finish. */
  close(): void {
    this.#isClosed = true
    this.#connection?.then((connection) => connection.close(), noop)
  }

  async #open(): Promise<IDBDatabase> {
    if (!globalThis.indexedDB) throw new Error('There is no IndexedDB here.')
    // With no version given, a database that a later release has upgraded opens too.
    const request = indexedDB.open(resourceName('storage', this.#name))
    request.addEventListener('upgradeneeded', () => {
      request.result.createObjectStore('queries')
      request.result.createObjectStore('writes', { autoIncrement: true })
    })
    const connection = await resultOf(request)
    // Browsers drop connections, Safari often. The next transaction opens another.
    connection.addEventListener('close', () => (this.#connection = undefined))
    connection.addEventListener('versionchange', ({ newVersion }) => {
      connection.close()
      this.#connection = undefined
      if (newVersion !== null) return
      const wasInUse = !this.#isClosed
      this.isWiped = this.#isClosed = true
      if (wasInUse) this.#onWipe()
    })
    return connection
  }
}

/**
 * For a log-out: deletes the queries and writes that are stored under a name, and stops
 * `persistToIndexedDb`, `outbox` and `shareAcrossTabs` for that name in every tab.
 */
export async function wipeStorage(options: { name: string }): Promise<void> {
  checkStorageOptions('wipeStorage', options)
  announceWipe(options.name)
  if (!globalThis.indexedDB) return
  // The browser first tells every connection in every tab, and waits until all have closed.
  await resultOf(indexedDB.deleteDatabase(resourceName('storage', options.name)))
}
