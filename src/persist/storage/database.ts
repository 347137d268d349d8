// What the cache and the outbox need of a place to keep records. docs/storage-formats.md has the rest.
import { isObject, report } from '../../core/toolkit.js'

/** The version of the records that this release writes. */
export const RECORD_VERSION = 1

/** Stands for a value that the platform can no longer read. It counts as a corrupt record. */
export const LOST: unique symbol = /* @__PURE__ */ Symbol()

export type Table = 'queries' | 'writes'
export type RecordKey = string | number
export type Entry = [key: RecordKey, value: unknown]

/** Which entries to read: those whose key is a text, or a number above this one. */
export type KeyRange = 'named' | { after: number }

/** `put` and `add` throw if the value cannot be stored. */
export interface TableWriter {
  put(key: RecordKey, value: unknown): void
  /** Stores a value under the next number, which can be read once the change is stored. */
  add(value: unknown): () => number
  delete(key: RecordKey): void
}

/** The records of one name. Calls take effect in the order in which they are made. */
export interface Database {
  readonly isWiped: boolean
  /** In the order of their keys. */
  read(table: Table, range: KeyRange): Promise<Array<Entry>>
  get(table: Table, key: RecordKey): Promise<unknown>
  /**
   * Changes a table in view of what these keys hold. A crash leaves all of the changes or, in a
   * storage without transactions, the first few.
   */
  change<Result>(
    table: Table,
    keys: ReadonlyArray<RecordKey>,
    work: (writer: TableWriter, stored: Array<unknown>) => Result,
  ): Promise<Result>
  /** Deletes every record but those that `isKept` picks. */
  sweep(table: Table, isKept?: (value: unknown) => boolean): Promise<void>
  /** What was asked for before this still finishes. */
  close(): void
}

export function closedError(name: string): Error {
  return new Error(`The storage "${name}" is closed.`)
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
