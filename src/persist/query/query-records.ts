import type { QueryKey, QueryState } from '../../core/index.js'
import { formerHashOf, isObject, report } from '../../core/toolkit.js'
import { type AsyncStorage, DAY, type MaybePromise } from '../client/persister.js'
import { FailureReporter, storageError } from '../failure-reporter.js'

/** What the storage keys of single queries start with, unless `prefix` says otherwise. */
export const PERSISTER_KEY_PREFIX = 'tanstack-query'

/** One query as it is stored. */
export interface PersistedQuery {
  buster: string
  queryHash: string
  queryKey: QueryKey
  state: QueryState
}

export interface QueryRecordOptions<Stored> {
  /** Without one, as on a server, nothing is stored. */
  storage: AsyncStorage<Stored> | undefined | null
  /** Makes what is stored. The default is `JSON.stringify`. */
  serialize?: (persistedQuery: PersistedQuery) => MaybePromise<Stored>
  /** Undoes `serialize`. The default is `JSON.parse`. */
  deserialize?: (stored: Stored) => MaybePromise<PersistedQuery>
  /** A record with another `buster` is dropped. */
  buster?: string
  /** A record whose data is older than this many milliseconds is dropped (24 hours). */
  maxAge?: number
  /** What the names of the storage items start with. The default is `'tanstack-query'`. */
  prefix?: string
}

/** The records of single queries in a key-value store. Reading drops those that are of no use. */
export class QueryRecords<Stored> {
  readonly #options: QueryRecordOptions<Stored>
  readonly #prefix: string
  readonly #seenKeys = new Set<string>()
  readonly #reads = new FailureReporter(
    'Storage could not be read, so queries are fetched instead.',
  )
  readonly #writes = new FailureReporter('A query could not be saved. Its last good copy stays.')

  constructor(options: QueryRecordOptions<Stored>) {
    this.#options = options
    this.#prefix = `${options.prefix ?? PERSISTER_KEY_PREFIX}-`
  }

  async read(queryHash: string): Promise<PersistedQuery | undefined> {
    const key = this.#prefix + queryHash
    try {
      const stored = await this.#options.storage?.getItem(key)
      if (stored) this.#seenKeys.add(key)
      const record = stored ? await this.#open(key, stored) : undefined
      this.#reads.succeeded()
      return record
    } catch (error) {
      this.#reads.failed(error)
      return undefined
    }
  }

  /** Like `read`, but it also finds what version 1 stored under another hash of the key. */
  readFor(queryKey: QueryKey, queryHash: string): Promise<PersistedQuery | undefined> {
    const formerHash = formerHashOf(queryKey, queryHash)
    const record = this.read(queryHash)
    return formerHash === undefined ? record : record.then((own) => own ?? this.read(formerHash))
  }

  async readAll(): Promise<Array<PersistedQuery>> {
    const records = []
    for (const [key, stored] of await this.#entries()) records.push(await this.#open(key, stored))
    return records.filter((record) => record !== undefined)
  }

  async write({ state, queryKey, queryHash }: Omit<PersistedQuery, 'buster'>): Promise<void> {
    const { storage, serialize = JSON.stringify, buster = '' } = this.#options
    if (storage) this.#seenKeys.add(this.#prefix + queryHash)
    try {
      await storage?.setItem(
        this.#prefix + queryHash,
        (await serialize({ state, queryKey, queryHash, buster })) as Stored,
      )
      this.#writes.succeeded()
    } catch (error) {
      this.#writes.failed(error)
    }
  }

  async remove(queryHash: string): Promise<void> {
    await this.#options.storage?.removeItem(this.#prefix + queryHash)
  }

  /** A storage that cannot list its records loses those that this page has read or written. */
  async removeAll(isKept?: (record: PersistedQuery) => boolean): Promise<void> {
    const { storage } = this.#options
    const listed = (await this.#entries()).map(([key]) => key)
    for (const key of new Set([...listed, ...this.#seenKeys])) {
      const record = isKept && (await this.read(key.slice(this.#prefix.length)))
      if (record && isKept(record)) continue
      await storage?.removeItem(key)
      this.#seenKeys.delete(key)
    }
  }

  async #entries(): Promise<Array<[string, Stored]>> {
    const { storage } = this.#options
    if (!storage) return []
    const isWebStorage = typeof Storage === 'function' && storage instanceof Storage
    const entries = isWebStorage ? Object.entries(storage) : await storage.entries?.()
    if (!entries && process.env.NODE_ENV !== 'production') {
      console.warn('This storage cannot list its records. Give it an `entries` function.')
    }
    return (entries ?? []).filter(([key]) => key.startsWith(this.#prefix))
  }

  async #open(key: string, stored: Stored): Promise<PersistedQuery | undefined> {
    const { storage, deserialize, buster = '', maxAge = DAY } = this.#options
    try {
      const record: PersistedQuery = await (deserialize?.(stored) ?? JSON.parse(stored as string))
      if (!isObject(record?.state)) throw new TypeError('It has no state.')
      const { dataUpdatedAt } = record.state
      const isCurrent = dataUpdatedAt && Date.now() - dataUpdatedAt <= maxAge
      if (isCurrent && record.buster === buster) return record
    } catch (error) {
      report(storageError(`The stored query ${key} is corrupt, and is dropped.`, error))
    }
    await storage?.removeItem(key)
    return undefined
  }
}
