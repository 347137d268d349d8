import { CancelledError, noop } from '../../core/index.js'
import type { MutationRun, MutationWrappers } from '../../core/hooks.js'
import { after, report } from '../../core/toolkit.js'
import { hearAnswer } from '../../extensions/common/answer-times.js'
import { knownIdsOf } from '../../extensions/common/known-ids.js'
import { type Merge, onMerge } from '../../extensions/common/merged-writes.js'
import { realIdsOf } from '../../extensions/common/real-ids.js'
import { storageError } from '../failure-reporter.js'
import { retryUntilAnswered } from './retry-policy.js'
import { takeOver } from './stand-in.js'
import { Turn } from './turn.js'
import { isOffline } from './unanswered.js'
import type { Outcome } from './write-channel.js'
import type { WriteQueue } from './write-queue.js'
import { variablesOf, type WriteRecord } from './write-record.js'
import type { Place, Removal } from './write-store.js'

/** A tab posts the outcome before it lets go of the lock, but the two travel separately. */
const OUTCOME_WAIT_MS = 2000

function unwrap(outcome: Outcome): unknown {
  if ('error' in outcome) throw outcome.error
  return outcome.data
}

/**
 * One stored write, as one tab sees it. Only the tab that holds its lock sends it: the tab that
 * made it, which thus gets the real reply or error, or another once that one has gone.
 */
export class WaitingWrite implements Place {
  readonly id: string
  readonly run: MutationRun
  readonly turn: Turn
  readonly isStandIn: boolean
  /** Its position, once it is stored. */
  key = Infinity
  /** Its record, as this tab last saw it. */
  record: WriteRecord
  readonly #queue: WriteQueue
  /** The outcome, if it comes by another way than this write's own request. */
  readonly #told: Promise<Outcome>
  #tell!: (outcome: Outcome) => void
  #stored: Promise<unknown> = Promise.resolve()
  #removal?: Promise<void>
  #isCalledOff = false
  #hasOutcome = false
  #isRequesting = false
  #leftOffline = false

  constructor(queue: WriteQueue, run: MutationRun, record: WriteRecord, isStandIn: boolean) {
    this.#queue = queue
    this.id = record.idempotencyKey
    this.run = run
    this.record = record
    this.isStandIn = isStandIn
    this.#told = new Promise((resolve) => (this.#tell = resolve))
    this.turn = new Turn(run, queue.channel, {
      isNext: () => queue.isNext(this),
      canBeSentHere: () => queue.canSend(this),
    })
  }

  /** Whether this tab will make no further request for it. */
  get isCalledOff(): boolean {
    return this.#isCalledOff
  }

  /** Whether this tab's request is on its way, or has just been answered. */
  get isUnderWay(): boolean {
    return this.#isRequesting && !this.run.mutation.state.isPaused
  }

  /** Takes charge of the mutation. `stored` resolves once its record is on the disk. */
  steer(stored: Promise<unknown> = this.#stored): MutationWrappers {
    const { run } = this
    this.#stored = stored
    stored.catch((error: unknown) => this.settleAs({ error }))
    retryUntilAnswered(run, {
      isCalledOff: () => this.#isCalledOff,
      leftOffline: () => this.#leftOffline,
      onRetryAfter: (waitMs) => this.#storeWait(waitMs),
    })
    onMerge(run, (merge) => this.#storeMerge(merge))
    run.limitWaiting(() => this.#queue.whenStalled())
    run.onInterrupt((error) => this.#onEnded(error))
    // It may also end before it is handed over, as when `onMutate` throws.
    run.promise.catch((error: unknown) => this.#onEnded(error))
    if (this.record.wasSent) run.markSent()
    if (this.isStandIn) run.showAsPaused(true)
    return {
      send: (send) => Promise.race([this.#told, this.#sendInTurn(send)]).then(unwrap),
      attempt: (request, variables) => this.#attempt(request, variables),
    }
  }

  /** No further request leaves from this tab. The record stays, whatever becomes of the mutation. */
  callOff(): void {
    this.#isCalledOff = true
    this.turn.end()
  }

  /** Fails the mutation of a write that is called off. A request that has left may finish. */
  giveUp(error: unknown): void {
    if (!this.isUnderWay && !this.#hasOutcome) this.run.cancel(error)
  }

  /** Ends the write for good, in every tab. */
  discard(error: unknown): void {
    if (this.#isCalledOff) return
    // Another tab may be sending it this moment, and then it is too late to take it back.
    const unlessSent =
      error instanceof CancelledError && !this.run.hasLeft && !this.turn.claim.isHeld
    this.callOff()
    void this.#remove({ error }, { unlessSent })
    this.giveUp(error)
  }

  /** Ends the write with the outcome of a request that another tab, or another write, has made. */
  settleAs(outcome: Outcome, answeredAt?: number): void {
    // A request of this tab's own may reach the server later than that.
    if (answeredAt && !this.#isRequesting) hearAnswer(this.run.mutation, answeredAt)
    this.#hasOutcome = true
    this.callOff()
    this.#queue.forget(this)
    this.#tell(outcome)
    if ('error' in outcome) this.run.stopAttempts(outcome.error)
  }

  /** Its record has gone, so another tab has dealt with it, and has run its callbacks. */
  onGone(): void {
    if (this.#isCalledOff) return
    this.callOff()
    this.#queue.leaveLine(this)
    const message = `${this.#queue.label}: another tab has sent or discarded the write, and its outcome is unknown here.`
    const cancel = after(OUTCOME_WAIT_MS, () => this.run.abandon(new Error(message)))
    void this.#told.then(cancel)
    this.run.onInterrupt(cancel)
  }

  async #sendInTurn(send: () => Promise<unknown>): Promise<Outcome> {
    await this.#stored
    // Other tabs may have stored writes just before it.
    if (!this.isStandIn) await this.#queue.reader.catchUp()
    if (!(await this.#awaitTurn(() => this.#read()))) return this.#told
    if (this.isStandIn) await takeOver(this.run.mutation)
    if (this.#isCalledOff) return this.#told
    const outcome = await send().then(
      (data): Outcome => ({ data }),
      (error: unknown): Outcome => ({ error }),
    )
    // A reply outranks being called off. After that, an error only says that the attempts were cut short.
    if (!this.#isCalledOff || ('data' in outcome && this.#isRequesting))
      await this.#conclude(outcome)
    return outcome
  }

  async #attempt(request: (variables: unknown) => Promise<unknown>, variables: unknown) {
    // Each time: a page that has slept since its last attempt may have been overtaken.
    if (!(await this.#awaitTurn(() => this.#markSent()))) return this.#told.then(unwrap)
    this.run.showAsPaused(false)
    this.#queue.channel.post({ type: 'sending', id: this.id })
    this.#isRequesting = true
    this.#leftOffline = isOffline()
    try {
      return await request(this.isStandIn ? variablesOf(this.record) : variables)
    } catch (error) {
      this.#isRequesting = false
      throw error
    }
  }

  async #awaitTurn(read: () => Promise<WriteRecord | undefined>): Promise<boolean> {
    const record = await this.turn.wait(read)
    if (!record) this.onGone()
    if (!record || this.#isCalledOff) return false
    this.record = record
    if (record.realIds) knownIdsOf(this.run.context.client).learn(record.realIds)
    return true
  }

  /** Storage that fails must not stop a write that it has already taken. */
  #read(): Promise<WriteRecord | undefined> {
    return this.#queue.store.get(this).catch(() => this.record)
  }

  #markSent(): Promise<WriteRecord | undefined> {
    return this.#queue.store
      .amend(this, (record) => (record.wasSent ? record : { ...record, wasSent: true }))
      .catch(() => this.#read())
  }

  #storeWait(waitMs: number): void {
    const notNow = { at: Date.now(), waitMs }
    this.turn.coverWait(notNow.at)
    this.#queue.store.amend(this, (record) => ({ ...record, notNow })).catch(noop)
  }

  /** After a crash, the same request has to leave again under the same key. */
  async #storeMerge({ variables, riders }: Merge): Promise<void> {
    const { store, channel, label } = this.#queue
    const ids = riders.flatMap(({ context }) => context.idempotencyKey ?? [])
    await Promise.allSettled(this.#queue.findAll(ids).map((rider) => rider.#stored))
    this.record = this.#queue.withKnownIds({ ...this.record, merged: { variables, ids } })
    await store.merge(this, this.#queue.findAll(ids), this.record.merged).catch((cause) => {
      report(
        storageError(`${label}: merged writes stay apart, so a reload would send each.`, cause),
      )
    })
    for (const id of ids) channel.post({ type: 'sending', id })
  }

  #onEnded(error: unknown): void {
    // A stand-in that merely fails to start has no say over the write.
    if (this.isStandIn && !this.run.isInterrupted) this.callOff()
    else this.discard(error)
    if (!this.#removal) this.#queue.forget(this)
  }

  async #conclude(outcome: Outcome): Promise<void> {
    const riders = this.#queue.findAll(this.record.merged?.ids ?? [])
    const realIds = realIdsOf(this.run)
    const { failed } = this.#queue
    for (const write of [this, ...riders]) {
      write.#hasOutcome = true
      write.callOff()
    }
    const keep = 'error' in outcome ? failed.keeperOf(this.key, outcome.error) : undefined
    await this.#remove(outcome, { riders, realIds, keep })
    for (const rider of riders) {
      this.#queue.channel.postOutcome(rider.id, outcome)
      rider.settleAs(outcome)
    }
    if (keep && 'error' in outcome)
      await failed.onChanged(this.id, { ...outcome, options: this.run.mutation.options })
  }

  /** Until the record has gone, the write keeps its place and its lock, or another tab would send it. */
  #remove(outcome: Outcome, removal: Removal): Promise<void> {
    const { store, channel, label } = this.#queue
    const removeRecord = async (): Promise<void> => {
      const left = await store.remove(this, removal).catch((cause: unknown) => {
        const message = `${label}: a settled write stays stored, and will be sent again.`
        if (!this.#queue.isClosed) report(storageError(message, cause))
      })
      if (!left) channel.postOutcome(this.id, outcome, removal.realIds)
      this.#queue.forget(this)
      if (left) this.#queue.adopt([[this.key, left]])
    }
    return (this.#removal ??= this.#stored.then(removeRecord, noop))
  }
}
