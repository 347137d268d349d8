import { noop } from '../../core/index.js'
import { isObject, report, sleep } from '../../core/toolkit.js'
import { aFunction, anObject, checkOption } from '../../extensions/common/check-option.js'
import { aName, resourceName } from '../../extensions/common/platform.js'
import { announceWipe } from '../../extensions/tabs/tab-link.js'

/** The version of the records that this release writes. docs/storage-formats.md describes them. */
export const RECORD_VERSION = 1

const RECONNECT_ATTEMPTS = 10
const RECONNECT_STEP_MS = 20

export type StoreName = 'queries' | 'writes'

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

/** A connection to the IndexedDB database of one name. */
export class Database {
  isWiped = false
  readonly #name: string
  readonly #onWipe: () => void
  #connection?: Promise<IDBDatabase>
  #hasExisted = false
  #isClosed = false

  constructor(name: string, onWipe: () => void) {
    this.#name = name
    this.#onWipe = onWipe
  }

  /** Runs one transaction. `work` makes its requests, and may return a reader of their results. */
  async transact<Result = void>(
    storeName: StoreName,
    mode: IDBTransactionMode,
    work: (store: IDBObjectStore) => (() => Result) | void,
  ): Promise<Result> {
    // Opening it again would bring a wiped database back.
    if (this.#isClosed) throw new Error(`The storage "${this.#name}" is closed.`)
    const connection = await this.#connect()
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

  #connect(): Promise<IDBDatabase> {
    return (this.#connection ??= this.#open().catch((error: unknown) => {
      // The cause may pass, so the next transaction tries again.
      this.#connection = undefined
      throw error
    }))
  }

  async #open(): Promise<IDBDatabase> {
    if (!globalThis.indexedDB) throw new Error('There is no IndexedDB here.')
    // With no version given, a database that a later release has upgraded opens too.
    const request = indexedDB.open(resourceName('storage', this.#name))
    request.addEventListener('upgradeneeded', () => {
      if (this.#hasExisted) {
        // The site's data was cleared, as a log-out's Clear-Site-Data header does.
        request.transaction!.abort()
        return this.#markWiped()
      }
      request.result.createObjectStore('queries')
      request.result.createObjectStore('writes', { autoIncrement: true })
    })
    const connection = await resultOf(request)
    this.#hasExisted = true
    // Browsers drop connections, Safari often.
    connection.addEventListener('close', () => this.#reconnect())
    connection.addEventListener('versionchange', ({ newVersion }) => {
      connection.close()
      if (newVersion === null) this.#markWiped()
      else void this.#reconnect()
    })
    return connection
  }

  /** At once, since only an open connection hears of a wipe. Opening fails while data is cleared. */
  async #reconnect(): Promise<void> {
    this.#connection = undefined
    for (let attempt = 0; attempt < RECONNECT_ATTEMPTS && !this.#isClosed; attempt++) {
      if (await this.#connect().catch(noop)) return
      await sleep(RECONNECT_STEP_MS * attempt)
    }
  }

  #markWiped(): void {
    const wasInUse = !this.#isClosed
    this.isWiped = this.#isClosed = true
    if (wasInUse) this.#onWipe()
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
