import { noop } from '../../core/index.js'
import { sleep } from '../../core/toolkit.js'
import { watchFreezing } from '../../extensions/common/page-lifecycle.js'
import { randomId, resourceName } from '../../extensions/common/platform.js'
import { closedError, type Table } from './database.js'
import { onEmptying, showAsStuck } from './stuck-pages.js'

const RECONNECT_ATTEMPTS = 10
const RECONNECT_STEP_MS = 20
const TRANSACTION_ATTEMPTS = 3

/** An empty store whose name tells this database from an earlier one that was wiped. */
const IDENTITY_PREFIX = 'identity:'

/** Makes a transaction's requests, and returns a reader of their results. */
export type Work<Result> = (store: IDBObjectStore) => () => Result

/** What browsers say of a connection or transaction that they have dropped, as Safari does on waking. */
const isLostConnection = (error: unknown): boolean =>
  ['UnknownError', 'InvalidStateError', 'AbortError'].includes(Object(error).name)

export function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.addEventListener('success', () => resolve(request.result))
    request.addEventListener('error', () => reject(request.error))
  })
}

export function abort(transaction: IDBTransaction): boolean {
  try {
    transaction.abort()
    return true
  } catch {
    // It is committing, and needs nothing more of this page.
    return false
  }
}

/** Keeps the IndexedDB database of one name open, since only an open connection hears of a wipe. */
export class Connection {
  isWiped = false
  readonly #name: string
  readonly #onWipe: () => void
  readonly #subscriptions: Array<() => void>
  /** Each running transaction, and whether it was aborted so that the page could freeze. */
  readonly #transactions = new Map<IDBTransaction, boolean>()
  #opening?: Promise<IDBDatabase>
  #identity?: string
  #awake?: Promise<void>
  #wake: () => void = noop
  #unfinished = 0
  #isClosed = false

  constructor(name: string, onWipe: () => void) {
    this.#name = name
    this.#onWipe = onWipe
    const onWake = (): void => {
      this.#wake()
      void this.#reconnect()
    }
    this.#subscriptions = [
      watchFreezing({ onSleep: () => this.#onFreeze(), onWake }),
      onEmptying(name, () => this.#markWiped()),
    ]
  }

  async transact<Result>(
    table: Table,
    mode: IDBTransactionMode,
    work: Work<Result>,
  ): Promise<Result> {
    if (this.#isClosed) throw closedError(this.#name)
    this.#unfinished++
    try {
      for (let attempt = 1; ; attempt++) {
        const opening = this.#connect()
        try {
          const read = await this.#run(await opening, table, mode, work)
          if (read) return read()
        } catch (error) {
          if (!isLostConnection(error) || attempt >= TRANSACTION_ATTEMPTS) throw error
          if (opening === this.#opening) this.#disconnect()
        }
      }
    } finally {
      this.#unfinished--
      if (this.#isClosed) this.close()
    }
  }

  close(): void {
    this.#isClosed = true
    if (this.#unfinished) return
    for (const unsubscribe of this.#subscriptions.splice(0)) unsubscribe()
    this.#disconnect()
  }

  /** Gives nothing if the transaction made way for a freeze, and has to be run again. */
  #run<Result>(database: IDBDatabase, table: Table, mode: IDBTransactionMode, work: Work<Result>) {
    if (this.isWiped) throw closedError(this.#name)
    // Lost queries can be fetched again. A write has to be on the disk.
    const durability = table === 'writes' ? 'strict' : 'relaxed'
    const transaction = database.transaction(table, mode, { durability })
    this.#transactions.set(transaction, false)
    return new Promise<(() => Result) | undefined>((resolve, reject) => {
      transaction.addEventListener('abort', () => {
        if (this.#transactions.get(transaction)) resolve(undefined)
        else reject(transaction.error)
      })
      try {
        const read = work(transaction.objectStore(table))
        transaction.addEventListener('complete', () => resolve(read))
      } catch (error) {
        abort(transaction)
        reject(error)
      }
    }).finally(() => this.#transactions.delete(transaction))
  }

  /** A frozen page would answer neither its own transactions nor another tab's wipe. */
  #onFreeze(): void {
    for (const transaction of this.#transactions.keys()) {
      this.#transactions.set(transaction, abort(transaction))
    }
    this.#disconnect()
    this.#awake = new Promise((resolve) => (this.#wake = resolve))
    if (this.#unfinished) void this.#awake.then(showAsStuck(this.#name))
  }

  #connect(): Promise<IDBDatabase> {
    if (this.#opening) return this.#opening
    const opening = (this.#opening = this.#open())
    // The cause may pass, so the next transaction tries again.
    opening.catch(() => opening === this.#opening && this.#disconnect())
    return opening
  }

  #disconnect(): void {
    this.#opening?.then((database) => database.close(), noop)
    this.#opening = undefined
  }

  async #open(): Promise<IDBDatabase> {
    if (this.#awake) await this.#awake
    // Opening it again would bring a wiped database back.
    if (this.isWiped) throw closedError(this.#name)
    if (!globalThis.indexedDB) {
      throw new Error('There is no IndexedDB here. Pass a key-value store as the option `storage`.')
    }
    // With no version given, a database that a later release has upgraded opens too.
    const request = indexedDB.open(resourceName('storage', this.#name))
    request.addEventListener('upgradeneeded', () => {
      if (this.#identity !== undefined) {
        // The site's data was cleared, as a log-out's Clear-Site-Data header does.
        request.transaction!.abort()
        return this.#markWiped()
      }
      request.result.createObjectStore('queries')
      request.result.createObjectStore('writes', { autoIncrement: true })
      request.result.createObjectStore(IDENTITY_PREFIX + randomId())
    })
    return this.#attach(await resultOf(request))
  }

  #attach(database: IDBDatabase): IDBDatabase {
    const stores = Array.from(database.objectStoreNames)
    const identity = stores.find((store) => store.startsWith(IDENTITY_PREFIX)) ?? ''
    if (identity !== (this.#identity ??= identity)) {
      database.close()
      this.#markWiped()
      throw closedError(this.#name)
    }
    const renew = (): void => {
      this.#disconnect()
      void this.#reconnect()
    }
    database.addEventListener('close', renew)
    database.addEventListener('versionchange', ({ newVersion }) => {
      database.close()
      if (newVersion === null) this.#markWiped()
      else renew()
    })
    return database
  }

  /** Opening fails while the site's data is being cleared. */
  async #reconnect(): Promise<void> {
    for (let attempt = 0; attempt < RECONNECT_ATTEMPTS && !this.#isClosed; attempt++) {
      if (await this.#connect().catch(noop)) return
      await sleep(RECONNECT_STEP_MS * attempt)
    }
  }

  #markWiped(): void {
    const wasInUse = !this.#isClosed
    this.isWiped = true
    this.close()
    if (wasInUse) this.#onWipe()
  }
}
