import { noop } from '../../core/index.js'
import { report } from '../../core/toolkit.js'
import { FailureReporter, storageError } from '../failure-reporter.js'
import {
  type Database,
  isFromNewerVersion,
  LOST,
  type RecordKey,
  reportRecords,
  type TableWriter,
} from '../storage/database.js'
import { isQueryRecord, type QueryRecord } from './query-record.js'

/** A query's new record, or `undefined` to delete the old one. */
export type Change = [queryHash: string, record: QueryRecord | undefined, hasNewData: boolean]

/** Whether another tab has stored newer data than this. */
const isAhead = (stored: unknown, { buster, state }: QueryRecord): boolean =>
  isQueryRecord(stored) &&
  stored.buster === buster &&
  stored.state.dataUpdatedAt > state.dataUpdatedAt

/** The stored queries of one name. Other tabs, of other releases too, write to them as well. */
export class QueryStore {
  readonly #database: Database
  readonly #label: string
  readonly #failures: FailureReporter
  readonly #onDeleted: (queryHashes: Array<string>) => void
  readonly #reported = new Set<unknown>()
  /** While one of these is left, storage still counts as failing, whatever else fits. */
  readonly #unsaved = new Set<string>()

  constructor(database: Database, label: string, onDeleted: (queryHashes: Array<string>) => void) {
    this.#database = database
    this.#onDeleted = onDeleted
    this.#label = label
    this.#failures = new FailureReporter(
      `${this.#label}: queries could not be saved, so their last good copies stay. ` +
        `If storage is full, store fewer with shouldPersistQuery.`,
    )
  }

  /** The records that are still wanted. The others are deleted, except for a newer release's. */
  async load(isWanted: (record: QueryRecord) => boolean): Promise<Array<QueryRecord>> {
    const entries = await this.#database.read('queries', 'named')
    const isUsable = (value: unknown): value is QueryRecord =>
      isQueryRecord(value) && isWanted(value)
    const unusable = entries.filter(([, value]) => !isUsable(value))
    const dropped = unusable.filter(([, value]) => !isFromNewerVersion(value))
    this.#reportNewer(unusable.filter(([, value]) => isFromNewerVersion(value)).map(([key]) => key))
    reportRecords(
      dropped.filter(([, value]) => !isQueryRecord(value)).map(([key]) => key),
      `${this.#label}: corrupt records were dropped, and their queries will be fetched again.`,
    )
    // Looking at a lost value again, as `#edit` does, would fail.
    for (const [key] of dropped.filter(([, value]) => value === LOST)) {
      this.#database.change('queries', [], (writer) => writer.delete(key)).catch(noop)
    }
    if (dropped.length) {
      this.#edit(dropped, (writer, [key], stored) => {
        if (!isUsable(stored) && !isFromNewerVersion(stored)) writer.delete(key)
      }).catch(noop)
    }
    return entries.map(([, value]) => value).filter(isUsable)
  }

  /** Never rejects. */
  async save(changes: Array<Change>): Promise<void> {
    if (!(await this.#trySave(changes)) && changes.length > 1) {
      // One value that does not fit has taken the others down with it.
      for (const change of changes) await this.#trySave([change])
    }
    if (!this.#unsaved.size) this.#failures.succeeded()
  }

  /** Reports once that a query's value cannot be stored. */
  refuse(queryHash: string, cause: unknown): void {
    if (this.#reported.has(queryHash)) return
    this.#reported.add(queryHash)
    const message =
      `${this.#label}: the query ${queryHash} cannot be stored. Keep functions and proxies out ` +
      `of its data, or convert it with the client's dehydrate.serializeData.`
    report(storageError(message, cause))
  }

  async #trySave(changes: Array<Change>): Promise<boolean> {
    const deleted: Array<string> = []
    try {
      await this.#edit(changes, (writer, [queryHash, record, hasNewData], stored) => {
        if (isFromNewerVersion(stored)) this.#reportNewer([queryHash])
        else if (record) {
          if (hasNewData || !isAhead(stored, record)) this.#put(writer, record)
        } else if (stored !== undefined) {
          writer.delete(queryHash)
          deleted.push(queryHash)
        }
      })
    } catch (error) {
      for (const [queryHash] of changes) this.#unsaved.add(queryHash)
      if (!this.#database.isWiped) this.#failures.failed(error)
      return false
    }
    for (const [queryHash] of changes) this.#unsaved.delete(queryHash)
    if (deleted.length) this.#onDeleted(deleted)
    return true
  }

  #put(writer: TableWriter, record: QueryRecord): void {
    try {
      writer.put(record.queryHash, record)
    } catch (error) {
      // WebKit ends the transactions of a page that it suspends. The value is not to blame.
      if (Object(error).name === 'TransactionInactiveError') throw error
      this.refuse(record.queryHash, error)
    }
  }

  /** Changes each key in view of what it holds, all in one transaction. */
  #edit<Item extends [RecordKey, ...Array<unknown>]>(
    items: Array<Item>,
    change: (writer: TableWriter, item: Item, stored: unknown) => void,
  ): Promise<void> {
    const keys = items.map(([key]) => key)
    return this.#database.change('queries', keys, (writer, stored) => {
      items.forEach((item, index) => change(writer, item, stored[index]))
    })
  }

  #reportNewer(keys: Array<unknown>): void {
    const unreported = keys.filter((key) => !this.#reported.has(key))
    for (const key of unreported) this.#reported.add(key)
    reportRecords(
      unreported,
      `${this.#label}: records from a newer version of freshet-query are left alone. ` +
        `Reload to get that version.`,
    )
  }
}
