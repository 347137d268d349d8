import type { DefaultError, MutationKey } from '../../core/index.js'
import { report, Subscribable } from '../../core/toolkit.js'
import { randomId } from '../../extensions/common/platform.js'
import { storageError } from '../failure-reporter.js'
import { checkStorable, remedyFor } from '../storage/storable.js'
import { fromPortable, toPortable } from './portable-error.js'
import type { WriteOptions } from './stand-in.js'
import type { WriteQueue } from './write-queue.js'
import {
  type FailedRecord,
  failedRecord,
  isFailedRecord,
  newRecord,
  type WriteRecord,
} from './write-record.js'
import type { Place } from './write-store.js'

/** A write that the server refused, and that waits for the user's decision. */
export interface FailedWrite {
  /** For `retry` and `discard`. */
  readonly id: string
  readonly mutationKey: MutationKey
  /** What `mutate` was given. */
  readonly variables: unknown
  /** In another tab or after a reload, a copy with its name, message, status and reply. */
  readonly error: DefaultError
}

/** What only the tab that sent a write knows. */
interface Refusal {
  error: unknown
  options: WriteOptions
}

interface Kept {
  refusal?: Refusal
  write: FailedWrite
  record: FailedRecord
  untrack?: () => void
}

const placeOf = (id: string): Place => ({ id, key: id })

const byAge = ({ record: one }: Kept, { record: other }: Kept): number =>
  one.submittedAt - other.submittedAt || one.position - other.position

/** The refused writes of one name. Storage has the truth, and this is each tab's copy. */
export class FailedWrites extends Subscribable<() => void> {
  readonly #queue: WriteQueue
  readonly #keepsFailed: boolean
  readonly #kept = new Map<string, Kept>()
  #list?: ReadonlyArray<FailedWrite>

  constructor(queue: WriteQueue, keepsFailed: boolean) {
    super()
    this.#queue = queue
    this.#keepsFailed = keepsFailed
  }

  list(): ReadonlyArray<FailedWrite> {
    return (this.#list ??= [...this.#kept.values()].sort(byAge).map(({ write }) => write))
  }

  async load(): Promise<void> {
    const records = await this.#queue.store.readFailed()
    const ids = new Set(records.map((record) => record.idempotencyKey))
    this.#update(
      [...this.#kept.keys()].filter((id) => !ids.has(id)),
      records,
    )
  }

  /** How to make the record of a write that failed with this error, if such writes are kept. */
  keeperOf(position: number, error: unknown): ((record: WriteRecord) => FailedRecord) | undefined {
    if (!this.#keepsFailed) return undefined
    return (record) => failedRecord(record, position, toPortable(error))
  }

  /** The first release deletes a refused write. A tab that shows it still has its record. */
  async rescue(position: number, record: WriteRecord, error: unknown): Promise<void> {
    const keep = this.keeperOf(position, error)
    if (!keep || /the write was discarded/.test(Object(error).message)) return
    await this.#queue.store.keep(keep(record))
    await this.onChanged(record.idempotencyKey)
  }

  /** This tab has changed a failed write in storage. */
  async onChanged(id: string, refusal?: Refusal): Promise<void> {
    this.#queue.channel.post({ type: 'failed', id })
    await this.refresh(id, refusal)
  }

  async refresh(id: string, refusal?: Refusal): Promise<void> {
    try {
      const record = await this.#queue.store.get(placeOf(id))
      if (isFailedRecord(record)) this.#update([], [record], refusal)
      else this.#update([id], [])
    } catch (error) {
      if (!this.#queue.isClosed) report(error)
    }
  }

  async retry(id: string, variables: unknown): Promise<boolean> {
    const queue = this.#queue
    // A server answers a key that it has seen with its first reply, which was the refusal.
    const idempotencyKey = randomId()
    queue.retrying.set(idempotencyKey, this.#kept.get(id)?.refusal?.options)
    const renew = (failed: WriteRecord): WriteRecord => {
      const fresh = { ...failed, idempotencyKey, submittedAt: Date.now() }
      return queue.withKnownIds(
        newRecord(variables === undefined ? fresh : { ...fresh, variables }),
      )
    }
    const entry = await this.#decide(id, 'retried', variables, async () => {
      checkStorable({ variables }, 'clone')
      return queue.store.requeue(placeOf(id), renew)
    })
    if (entry) await queue.enqueue(entry)
    queue.retrying.delete(idempotencyKey)
    return !!entry
  }

  async discard(id: string): Promise<void> {
    await this.#decide(id, 'discarded', undefined, () => this.#queue.store.remove(placeOf(id)))
  }

  discardAll(): void {
    for (const id of [...this.#kept.keys()]) this.discard(id).catch(report)
  }

  /** Empties this tab's copy, and leaves storage alone. */
  forgetAll(): void {
    this.#update([...this.#kept.keys()], [])
  }

  /** The write leaves the list at once, and comes back if storage refuses. */
  async #decide<Result>(
    id: string,
    decision: string,
    variables: unknown,
    store: () => Promise<Result>,
  ): Promise<Result> {
    const { label, isStopped } = this.#queue
    if (isStopped) throw new Error(`${label} has stopped, so the write cannot be ${decision}.`)
    const stored = store()
    this.#update([id], [])
    try {
      return await stored
    } catch (cause) {
      const message = `${label}: the write could not be ${decision}.${remedyFor(variables, cause)}`
      throw storageError(message, cause)
    } finally {
      await this.onChanged(id)
    }
  }

  #update(gone: Array<string>, records: Array<FailedRecord>, refusal?: Refusal): void {
    const removed = gone.filter((id) => {
      this.#kept.get(id)?.untrack?.()
      return this.#kept.delete(id)
    })
    const added = records.filter(
      (it) => !this.#queue.isStopped && !this.#kept.has(it.idempotencyKey),
    )
    for (const record of added) {
      const { idempotencyKey: id, mutationKey, variables } = record
      const error = refusal ? refusal.error : fromPortable(record.error)
      const write = { id, mutationKey, variables, error: error as DefaultError }
      this.#kept.set(id, {
        write,
        record,
        refusal,
        untrack: this.#queue.store.track(placeOf(id), variables),
      })
    }
    if (!removed.length && !added.length) return
    this.#list = undefined
    this.emit(undefined)
  }
}
