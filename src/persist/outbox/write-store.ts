import { type RealIds, tempIdsIn } from '../../extensions/common/real-ids.js'
import {
  type Database,
  type Entry,
  isFromNewerVersion,
  type RecordKey,
  reportRecords,
  type TableWriter,
} from '../storage/database.js'
import {
  type FailedRecord,
  isFailedRecord,
  isWriteRecord,
  withRealIds,
  type WriteRecord,
} from './write-record.js'

/** Where a write is stored. A position alone could be a later write's, after a wipe. */
export interface Place {
  readonly id: string
  readonly key: RecordKey
}

/** What is stored together with the removal of a write. */
export interface Removal {
  /** The writes that its request carried. */
  riders?: ReadonlyArray<Place>
  /** The ids that its reply gave. */
  realIds?: RealIds
  /** Makes the record that is kept in its place. */
  keep?: (record: WriteRecord) => FailedRecord
  /** Leave it, if a request for it has left. */
  unlessSent?: boolean
}

const recordAt = ({ id }: Place, stored: unknown): WriteRecord | undefined =>
  isWriteRecord(stored) && stored.idempotencyKey === id ? stored : undefined

/** The stored writes of one name. */
export class WriteStore {
  readonly #database: Database
  readonly #label: string
  /** The writes that hold each temporary id, so that learning one costs no search. */
  readonly #dependants = new Map<string, Set<Place>>()
  readonly #reported = new Set<RecordKey>()

  constructor(database: Database, label: string) {
    this.#database = database
    this.#label = label
  }

  /** Resolves to the write's position once it is on the disk. */
  async add(record: WriteRecord): Promise<number> {
    return (await this.#database.change('writes', [], (writer) => writer.add(record)))()
  }

  /** The waiting writes behind a position, and the last position of all. */
  async readAfter(after: number): Promise<[Array<[number, WriteRecord]>, last: number]> {
    const entries = await this.#database.read('writes', { after })
    const last = entries[entries.length - 1]?.[0] ?? after
    return [this.#readable(entries, isWriteRecord) as Array<[number, WriteRecord]>, last as number]
  }

  async readFailed(): Promise<Array<FailedRecord>> {
    const entries = await this.#database.read('writes', 'named')
    return this.#readable(entries, isFailedRecord).map(([, record]) => record)
  }

  async get(place: Place): Promise<WriteRecord | undefined> {
    return recordAt(place, await this.#database.get('writes', place.key))
  }

  /** Resolves to the record as it is afterwards, if it is still there. */
  amend(place: Place, change: (record: WriteRecord) => WriteRecord) {
    return this.#change([place], (writer, [record]) => {
      const changed = record && change(record)
      if (changed !== record) writer.put(place.key, changed)
      return changed
    })
  }

  /** Stores what a write's request carries. The writes that ride with it have then left too. */
  merge(
    carrier: Place,
    riders: ReadonlyArray<Place>,
    merged: WriteRecord['merged'],
  ): Promise<void> {
    return this.#change([carrier, ...riders], (writer, [record, ...others]) => {
      if (record) writer.put(carrier.key, { ...record, merged })
      riders.forEach(({ key }, index) => {
        if (others[index]) writer.put(key, { ...others[index], wasSent: true })
      })
    })
  }

  /** Resolves to the record that `unlessSent` has left, if any. */
  remove(place: Place, removal: Removal = {}): Promise<WriteRecord | undefined> {
    const { riders = [], realIds = {}, keep, unlessSent } = removal
    const dependants = this.#dependantsOf(realIds).filter(({ id }) => id !== place.id)
    const places = [place, ...dependants, ...riders]
    return this.#change(places, (writer, [record, ...others]) => {
      if (unlessSent && record?.wasSent) return record
      // Its own record goes last. If a crash comes first, it is sent again and all this is redone.
      dependants.forEach(({ key }, index) => giveIds(writer, key, others[index], realIds))
      if (record && keep) writer.put(place.id, keep(record))
      riders.forEach(({ key }, index) => others[dependants.length + index] && writer.delete(key))
      if (record) writer.delete(place.key)
      return undefined
    })
  }

  /** Keeps a failed write whose waiting record has already gone. */
  keep(record: FailedRecord): Promise<void> {
    return this.#change([], (writer) => writer.put(record.idempotencyKey, record))
  }

  /** Moves a failed write to the end of the queue, unless another tab has been quicker. */
  async requeue(place: Place, renew: (failed: WriteRecord) => WriteRecord) {
    const added = await this.#change([place], (writer, [failed]) => {
      if (!failed) return undefined
      const record = renew(failed)
      const position = writer.add(record)
      writer.delete(place.key)
      return (): [number, WriteRecord] => [position(), record]
    })
    return added?.()
  }

  /** Notes which temporary ids a write holds, until the function that it returns is called. */
  track(place: Place, variables: unknown): (() => void) | undefined {
    const ids = tempIdsIn(variables)
    if (!ids.size) return undefined
    for (const id of ids)
      this.#dependants.set(id, (this.#dependants.get(id) ?? new Set()).add(place))
    return () => {
      for (const id of ids) {
        const places = this.#dependants.get(id)
        if (places?.delete(place) && !places.size) this.#dependants.delete(id)
      }
    }
  }

  /** Puts real ids into the writes that have yet to leave. */
  async learn(realIds: RealIds): Promise<void> {
    const places = this.#dependantsOf(realIds)
    if (!places.length) return
    await this.#change(places, (writer, records) => {
      places.forEach(({ key }, index) => {
        if (!records[index]?.wasSent) giveIds(writer, key, records[index], realIds)
      })
    })
  }

  #dependantsOf(realIds: RealIds): Array<Place> {
    return [...new Set(Object.keys(realIds).flatMap((id) => [...(this.#dependants.get(id) ?? [])]))]
  }

  #change<Result>(
    places: ReadonlyArray<Place>,
    work: (writer: TableWriter, records: Array<WriteRecord | undefined>) => Result,
  ): Promise<Result> {
    const keys = places.map(({ key }) => key)
    return this.#database.change('writes', keys, (writer, stored) => {
      const records = places.map((place, index) => recordAt(place, stored[index]))
      return work(writer, records)
    })
  }

  /** What cannot be read is reported, and left as it is. */
  #readable<Stored>(entries: Array<Entry>, isReadable: (value: unknown) => value is Stored) {
    const unreadable = entries.filter(([key, it]) => !isReadable(it) && !this.#reported.has(key))
    for (const [key] of unreadable) this.#reported.add(key)
    reportRecords(
      unreadable.filter(([, value]) => isFromNewerVersion(value)).map(([key]) => key),
      `${this.#label}: writes from a newer version of freshet-query are left for that version to send.`,
    )
    reportRecords(
      unreadable.filter(([, value]) => !isFromNewerVersion(value)).map(([key]) => key),
      `${this.#label}: corrupt writes cannot be sent. They are left in storage, to be looked at.`,
    )
    return entries.filter((entry): entry is [RecordKey, Stored] => isReadable(entry[1]))
  }
}

function giveIds(
  writer: TableWriter,
  key: RecordKey,
  record: WriteRecord | undefined,
  ids: RealIds,
): void {
  const changed = record && withRealIds(record, ids)
  if (changed !== record) writer.put(key, changed)
}
