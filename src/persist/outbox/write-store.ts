import type { MutationKey } from '../../core/index.js'
import { isObject } from '../../core/toolkit.js'
import {
  type Database,
  isFromNewerVersion,
  RECORD_VERSION,
  reportRecords,
} from '../indexed-db/database.js'
import { readEntries } from '../indexed-db/read-entries.js'

/** One write as IndexedDB holds it. Its key is its position in the queue of all tabs. */
export interface WriteRecord {
  version: number
  idempotencyKey: string
  mutationKey: MutationKey
  variables: unknown
  submittedAt: number
  /** Whether a request may have left, so that the server may have applied it. */
  wasSent: boolean
}

const isWriteRecord = (value: unknown): value is WriteRecord =>
  isObject(value) &&
  value.version === RECORD_VERSION &&
  typeof value.idempotencyKey === 'string' &&
  Array.isArray(value.mutationKey)

/** The stored writes of one name. */
export class WriteStore {
  readonly #database: Database
  readonly #label: string
  #lastRead = 0

  constructor(database: Database, label: string) {
    this.#database = database
    this.#label = label
  }

  /** Resolves to the write's position once it is on the disk. */
  add(write: Omit<WriteRecord, 'version' | 'wasSent'>): Promise<number> {
    return this.#database.transact('writes', 'readwrite', (store) => {
      const request = store.add({ version: RECORD_VERSION, ...write, wasSent: false })
      // Left to commit by itself, it would need another task from a page that may be closing.
      store.transaction.commit?.()
      return () => request.result as number
    })
  }

  /** The writes that were added since the last call. What cannot be read is left as it is. */
  async readNew(): Promise<Array<[position: number, record: WriteRecord]>> {
    const entries = await readEntries(this.#database, 'writes', this.#lastRead)
    this.#lastRead = (entries.at(-1)?.[0] as number | undefined) ?? this.#lastRead
    const unreadable = entries.filter(([, value]) => !isWriteRecord(value))
    reportRecords(
      unreadable.filter(([, value]) => isFromNewerVersion(value)).map(([key]) => key),
      `${this.#label}: writes from a newer version of freshet-query are left for that version to send.`,
    )
    reportRecords(
      unreadable.filter(([, value]) => !isFromNewerVersion(value)).map(([key]) => key),
      `${this.#label}: corrupt writes cannot be sent. They are left in IndexedDB, to be looked at.`,
    )
    return entries.filter((entry): entry is [number, WriteRecord] => isWriteRecord(entry[1]))
  }

  has(position: number): Promise<boolean> {
    return this.#database.transact('writes', 'readonly', (store) => {
      const request = store.count(position)
      return () => request.result > 0
    })
  }

  /** Resolves to whether the write is still there. */
  markSent(position: number): Promise<boolean> {
    return this.#database.transact('writes', 'readwrite', (store) => {
      const request = store.get(position)
      request.addEventListener('success', () => {
        if (request.result) store.put({ ...request.result, wasSent: true }, position)
      })
      return () => !!request.result
    })
  }

  remove(position: number): Promise<void> {
    return this.#database.transact('writes', 'readwrite', (store) => void store.delete(position))
  }
}
