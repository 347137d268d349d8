import { CancelledError, noop, notifyManager, type QueryClient } from '../../core/index.js'
import type { AnyMutation, MutationRun, MutationWrappers } from '../../core/hooks.js'
import { sleep } from '../../core/toolkit.js'
import { clockOf } from '../../extensions/common/clock.js'
import { knownIdsOf } from '../../extensions/common/known-ids.js'
import { type RealIds, recordRealIds } from '../../extensions/common/real-ids.js'
import { storageError } from '../failure-reporter.js'
import type { Database } from '../storage/database.js'
import { checkStorable, remedyFor } from '../storage/storable.js'
import { FailedWrites } from './failed-writes.js'
import { LateDefaults } from './late-defaults.js'
import { Line } from './line.js'
import { buildStandIn, type WriteOptions } from './stand-in.js'
import { WaitingWrite } from './waiting-write.js'
import { WriteChannel } from './write-channel.js'
import { WriteReader } from './write-reader.js'
import { withRealIds, type WriteRecord } from './write-record.js'
import { WriteStore } from './write-store.js'

/** A queue that has not moved for so long, and has no request under way, holds up no refetch. */
const STALL_MS = 500

/** It is contested if it came while this page was open, and so from another that was open too. */
export type StoredWrite = [position: number, record: WriteRecord, isContested?: boolean]

/** One tab's view of the queue that all tabs share. */
export class WriteQueue {
  readonly label: string
  readonly store: WriteStore
  readonly channel: WriteChannel
  readonly reader: WriteReader
  readonly failed: FailedWrites
  /** The stored write whose stand-in is being started. */
  adopting?: StoredWrite
  /** The writes that this tab is retrying, with their options, for when a key has no defaults. */
  readonly retrying = new Map<string, WriteOptions | undefined>()
  readonly #client: QueryClient
  readonly #database: Database
  readonly #lateDefaults: LateDefaults
  readonly #writes = new Map<string, WaitingWrite>()
  readonly #line = new Line<WaitingWrite>()
  /** Each write in the line, with how to stop tracking its temporary ids. */
  readonly #untrack = new Map<WaitingWrite, (() => void) | undefined>()
  #stall?: Promise<void>
  #state: 'awake' | 'asleep' | 'stopped' | 'closed' = 'awake'

  constructor(client: QueryClient, database: Database, name: string, keepsFailed: boolean) {
    this.label = `outbox("${name}")`
    this.#client = client
    this.#database = database
    this.store = new WriteStore(database, this.label)
    this.reader = new WriteReader(this)
    this.channel = new WriteChannel(name, clockOf(client), (news) => this.reader.hear(news))
    this.failed = new FailedWrites(this, keepsFailed)
    this.#lateDefaults = new LateDefaults(client, this.label, (ready) => this.#rebuild(ready))
  }

  get isStopped(): boolean {
    return this.#state === 'stopped' || this.#state === 'closed'
  }

  get isClosed(): boolean {
    return this.#state === 'closed' || this.#database.isWiped
  }

  find(id: string): WaitingWrite | undefined {
    return this.#writes.get(id)
  }

  findAll(ids: ReadonlyArray<string>): Array<WaitingWrite> {
    return ids.flatMap((id) => this.#writes.get(id) ?? [])
  }

  /** The writes that are in the line. */
  stored(): Array<WaitingWrite> {
    return [...this.#untrack.keys()]
  }

  // Coming and going

  /** Stores a write that this tab has made. */
  add(run: MutationRun, record: WriteRecord): [WaitingWrite, MutationWrappers] {
    const write = new WaitingWrite(this, run, this.withKnownIds(record), false)
    this.#writes.set(write.id, write)
    // Asked for before another tab can know of the write, so this tab is first in line.
    if (this.#state === 'awake') write.turn.claim.request()
    return [write, write.steer(this.#store(write))]
  }

  /** Takes charge of the stand-in that `adopt` is starting. */
  addStandIn(run: MutationRun, entry: StoredWrite): [WaitingWrite, MutationWrappers] {
    const [position, record, isContested = false] = entry
    const write = new WaitingWrite(this, run, record, true)
    write.turn.claim.isContested = isContested && !this.retrying.has(write.id)
    this.#writes.set(write.id, write)
    this.#place(write, position)
    if (!run.mutation.options.mutationFn) this.#lateDefaults.add(write)
    return [write, write.steer()]
  }

  /** Shows stored writes that this tab does not know yet, each as a pending mutation. */
  adopt(entries: ReadonlyArray<StoredWrite>): void {
    let lastInScope: Map<string | undefined, number> | undefined
    notifyManager.batch(() => {
      for (const entry of entries) {
        const [position, record] = entry
        if (this.isStopped) return
        if (record.realIds) this.learnIds(record.realIds)
        if (this.#writes.has(record.idempotencyKey)) continue
        // Behind a later write in a scope, it would wait for that one, and that one for it.
        const mayJoin = (id: string) =>
          position > ((lastInScope ??= this.#lastInScope()).get(id) ?? 0)
        const lent = this.retrying.get(record.idempotencyKey)
        this.#start(entry, () => buildStandIn(this.#client, record, mayJoin, lent))
      }
    })
  }

  /** Announces a write that was stored with no mutation. */
  async enqueue(entry: StoredWrite): Promise<void> {
    await this.reader.catchUp()
    if (!this.reader.hasRead(entry[0])) this.adopt([entry])
    this.channel.post({ type: 'stored', id: entry[1].idempotencyKey })
  }

  leaveLine(write: WaitingWrite): void {
    this.#untrack.get(write)?.()
    this.#untrack.delete(write)
    this.#lateDefaults.delete(write)
    this.#line.remove(write.key, write)
    write.turn.claim.release()
    this.nudge()
  }

  /** This tab has nothing more to do with a write. */
  forget(write: WaitingWrite): void {
    if (this.#writes.get(write.id) !== write) return
    this.#writes.delete(write.id)
    this.leaveLine(write)
    this.#closeIfDone()
  }

  // Turns

  isNext(write: WaitingWrite): boolean {
    return this.#state === 'awake' && this.reader.isCaughtUp && this.#line.first === write
  }

  canSend(write: WaitingWrite): boolean {
    return !this.#lateDefaults.holdsUp(write)
  }

  nudge(): void {
    this.#line.first?.turn.nudge()
  }

  onOnline(): void {
    // A client that is not mounted resumes nothing by itself.
    const mutation = this.#line.first?.run.mutation
    if (mutation?.state.isPaused) mutation.continue().catch(noop)
    this.nudge()
    void this.reader.catchUp()
  }

  /** Resolves once the queue stands still. */
  whenStalled(): Promise<void> {
    const watch = async (): Promise<void> => {
      let first: WaitingWrite | undefined
      do {
        first = this.#line.first
        await sleep(STALL_MS)
      } while (first !== this.#line.first || first?.isUnderWay)
      this.#stall = undefined
    }
    return (this.#stall ??= watch())
  }

  // Temporary ids

  withKnownIds(record: WriteRecord): WriteRecord {
    return withRealIds(record, knownIdsOf(this.#client).all)
  }

  learnIds(realIds: RealIds, create?: WaitingWrite): void {
    if (create) recordRealIds(create.run, realIds)
    knownIdsOf(this.#client).learn(realIds)
  }

  // Lifetime

  /** A page that is stopped leaves its writes to the other tabs. */
  sleep(): void {
    if (this.#state === 'awake') this.#state = 'asleep'
    for (const write of this.#writes.values()) write.turn.claim.release()
  }

  wake(): void {
    if (this.#state !== 'asleep') return
    this.#state = 'awake'
    for (const write of this.stored()) if (!write.isStandIn) write.turn.claim.request()
    this.reader.readAgain()
    this.nudge()
  }

  /** Calls every write off, and closes storage once those with a request under way have ended. */
  stop(): void {
    if (this.isStopped) return
    this.#state = 'stopped'
    this.reader.stop()
    for (const write of this.#writes.values()) write.callOff()
    this.failed.forgetAll()
    this.#closeIfDone()
  }

  #closeIfDone(): void {
    if (this.#state !== 'stopped' || this.#writes.size) return
    this.#state = 'closed'
    this.#database.close()
    this.channel.close()
  }

  async #store(write: WaitingWrite): Promise<void> {
    const { record } = write
    try {
      checkStorable(record, 'clone')
      this.#place(write, await this.store.add(record))
    } catch (cause) {
      const remedy = remedyFor(record, cause)
      throw storageError(
        `${this.label}: the write could not be stored, so it was not sent.${remedy}`,
        cause,
      )
    }
    this.channel.post({ type: 'stored', id: write.id })
    // An id may have become known while it was being stored.
    const { realIds } = this.withKnownIds(record)
    if (realIds !== record.realIds) this.store.learn(realIds!).catch(noop)
  }

  #place(write: WaitingWrite, position: number): void {
    write.key = position
    if (this.#writes.get(write.id) !== write) return
    this.#line.add(position, write)
    this.#untrack.set(write, this.store.track(write, write.record.variables))
  }

  #start(entry: StoredWrite, build: () => AnyMutation): void {
    this.adopting = entry
    try {
      build().execute(entry[1].variables).catch(noop)
    } finally {
      this.adopting = undefined
    }
  }

  #lastInScope(): Map<string | undefined, number> {
    const last = new Map<string | undefined, number>()
    for (const { run, key, record } of this.#writes.values()) {
      const id = record.scopeId ?? run.mutation.options.scope?.id
      last.set(id, Math.max(last.get(id) ?? 0, key))
    }
    return last
  }

  /** A mutation's edits and scope are fixed as it starts, so late defaults need a new stand-in. */
  #rebuild(writes: Array<WaitingWrite>): void {
    notifyManager.batch(() => {
      for (const write of writes) write.callOff()
      for (const { run } of writes) {
        run.abandon(new CancelledError())
        this.#client.getMutationCache().remove(run.mutation)
      }
      this.adopt(writes.map(({ key, record, turn }) => [key, record, turn.claim.isContested]))
    })
    this.nudge()
  }
}
