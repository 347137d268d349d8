import { hashKey, noop, onlineManager } from '../../core/index.js'
import { type AnyMutation, contextOf, currentRun } from '../../core/hooks.js'
import { report, sleep } from '../../core/toolkit.js'
import { hearAnswer } from '../../extensions/common/answer-times.js'
import {
  canCoordinate,
  holdLock,
  resourceName,
  whenAborted,
} from '../../extensions/common/platform.js'
import { storageError } from '../failure-reporter.js'
import { hasMutationFn, takeOver } from './stand-in.js'
import type { Outcome, WriteChannel } from './write-channel.js'
import type { WriteStore } from './write-store.js'

/** A tab posts the outcome before it lets go of the lock, but the two travel separately. */
const OUTCOME_WAIT_MS = 2000
const DEFAULTS_POLL_MS = 1000

/** What a write needs of its outbox. */
export interface WriteQueue {
  readonly label: string
  readonly store: WriteStore
  readonly channel: WriteChannel
  readonly writes: Map<string, WaitingWrite>
  readonly reportedKeys: Set<string>
}

/**
 * One stored write, as one tab sees it. Only the tab that holds its lock sends it: the tab that
 * made it, which thus gets the real reply or error, or another once that one has gone.
 */
export class WaitingWrite {
  readonly id: string
  readonly mutation: AnyMutation
  /** Resolves when this tab has nothing more to do with it. */
  readonly over: Promise<void>
  position = Infinity
  readonly #queue: WriteQueue
  readonly #isStandIn: boolean
  /** Aborts, with an `Outcome`, when something other than this tab's request ends the write. */
  readonly #interruption = new AbortController()
  readonly #ending = new AbortController()
  #stored: Promise<void> = Promise.resolve()
  #claimed?: Promise<unknown>
  #removal?: Promise<void>
  #isSending = false

  constructor(queue: WriteQueue, mutation: AnyMutation, position?: number) {
    this.#queue = queue
    this.mutation = mutation
    this.id = contextOf(mutation).idempotencyKey!
    this.over = whenAborted(this.#ending.signal)
    this.#isStandIn = position !== undefined
    this.position = position ?? Infinity
    queue.writes.set(this.id, this)
  }

  get isInterrupted(): boolean {
    return this.#interruption.signal.aborted
  }

  /** Stores a new write. `catchUp` learns of the writes that other tabs have stored before it. */
  store(catchUp: () => Promise<void>): void {
    const { store, channel, label } = this.#queue
    const { options, state } = this.mutation
    // Asked for before another tab can know of the write, so this tab is first in line.
    this.#claimed = this.#lock(this.#ending.signal)
    const { variables, submittedAt } = state
    const write = {
      idempotencyKey: this.id,
      mutationKey: options.mutationKey!,
      variables,
      submittedAt,
    }
    this.#stored = store.add(write).then(
      (position) => {
        this.position = position
        channel.post({ type: 'stored', id: this.id })
        return catchUp()
      },
      (cause: unknown) => {
        const remedy =
          Object(cause).name === 'DataCloneError'
            ? ' Keep functions and proxies out of its variables.'
            : ''
        throw storageError(
          `${label}: the write could not be stored, so it was not sent.${remedy}`,
          cause,
        )
      },
    )
    this.#stored.catch(noop)
  }

  /** Wraps the mutation's sending. */
  async deliver(send: () => Promise<unknown>): Promise<unknown> {
    const outcome = await this.#unlessInterrupted(this.#awaitTurn()).then(
      () => this.#send(send),
      (error: unknown): Outcome => this.#interruption.signal.reason ?? { error },
    )
    // A reply outranks an interruption. After one, an error only says that the attempts were cut off.
    if (!this.isInterrupted || (this.#isSending && 'data' in outcome)) void this.remove(outcome)
    // Until the record has gone, whoever gets the lock would send it, a discarded one too.
    await this.#removal
    this.#end()
    if ('error' in outcome) throw outcome.error
    return outcome.data
  }

  /** Ends the write in this tab, and leaves its record. A first request that has left may finish. */
  interrupt(outcome: Outcome): void {
    this.#interruption.abort(outcome)
    const { isPaused, failureCount } = this.mutation.state
    if ('error' in outcome && (isPaused || failureCount)) this.abandon(outcome.error)
  }

  /** Ends the write as another tab says that it ended. */
  settleAsTold(outcome: Outcome, at: number): void {
    // A request of this tab's own may reach the server later than that.
    if (!this.#isSending) hearAnswer(this.mutation, at)
    this.interrupt(outcome)
  }

  /** Gives up on the requests that this tab is making. */
  abandon(error: unknown): void {
    if (this.#isSending) currentRun(this.mutation)?.stopAttempts(error)
  }

  /** Ends the write for good, in every tab. */
  async discard(error: unknown): Promise<void> {
    const removed = this.remove({ error })
    this.interrupt({ error })
    await removed
    if (!this.#isSending) this.#end()
  }

  remove(outcome: Outcome): Promise<void> {
    const { store, channel, label } = this.#queue
    const removeRecord = async (): Promise<void> => {
      await store.remove(this.position).catch((cause: unknown) => {
        if (this.isInterrupted) return
        report(
          storageError(`${label}: a settled write stays stored, and will be sent again.`, cause),
        )
      })
      channel.postOutcome(this.id, outcome)
    }
    return (this.#removal ??= this.#stored.then(removeRecord, noop))
  }

  showAsSending(): void {
    currentRun(this.mutation)?.markSent()
  }

  async #awaitTurn(): Promise<void> {
    if (this.#isStandIn) this.#showAsWaiting()
    await this.#stored
    await (this.#claimed ?? this.#adopt())
    for (let wait; (wait = this.#obstacle());) {
      this.#showAsWaiting()
      await this.#unlessInterrupted(wait)
    }
    // The mark only refines how an edit shows after a reload. Full storage must not stop the write.
    const isStillStored = await this.#queue.store.markSent(this.position).catch(() => true)
    if (!isStillStored) await this.#awaitOutcome()
  }

  /** Waits until no other tab has the write, and this one knows how to send it. */
  async #adopt(): Promise<void> {
    const { signal } = this.#interruption
    for (;;) {
      const claim = new AbortController()
      const release = (): void => claim.abort()
      this.#ending.signal.addEventListener('abort', release, { signal: claim.signal })
      await this.#lock(claim.signal)
      const isStillStored = await this.#queue.store.has(this.position).catch(() => true)
      signal.throwIfAborted()
      if (isStillStored && hasMutationFn(this.mutation)) return takeOver(this.mutation)
      release()
      if (!isStillStored) return this.#awaitOutcome()
      this.#reportMissingDefault()
      await sleep(DEFAULTS_POLL_MS, signal)
    }
  }

  async #awaitOutcome(): Promise<never> {
    await sleep(OUTCOME_WAIT_MS, this.#interruption.signal)
    throw new Error(`${this.#queue.label}: the write left the outbox, and its outcome is unknown.`)
  }

  /** What the write has to wait for next: the write before it, or the network. */
  #obstacle(): Promise<void> | undefined {
    let previous: WaitingWrite | undefined
    for (const write of this.#queue.writes.values()) {
      if (write.position < this.position && write.position > (previous?.position ?? 0))
        previous = write
    }
    if (previous) return previous.over
    const { networkMode = 'online' } = this.mutation.options
    if (networkMode !== 'online' || onlineManager.isOnline()) return undefined
    return new Promise((resolve) => {
      const unsubscribe = onlineManager.subscribe(() => {
        unsubscribe()
        resolve()
      })
      void this.over.then(unsubscribe)
    })
  }

  async #send(send: () => Promise<unknown>): Promise<Outcome> {
    if (this.isInterrupted) return this.#interruption.signal.reason
    this.#isSending = true
    this.#queue.channel.post({ type: 'sending', id: this.id })
    return send().then(
      (data) => ({ data }),
      (error: unknown) => ({ error }),
    )
  }

  #end(): void {
    this.#queue.writes.delete(this.id)
    this.#ending.abort()
  }

  async #lock(until: AbortSignal): Promise<void> {
    if (canCoordinate()) await holdLock(resourceName('write', this.id), until)
  }

  async #unlessInterrupted(work: Promise<void>): Promise<void> {
    const { signal } = this.#interruption
    await Promise.race([work, whenAborted(signal)])
    signal.throwIfAborted()
  }

  #showAsWaiting(): void {
    if (!this.isInterrupted) currentRun(this.mutation)?.showAsPaused(true)
  }

  #reportMissingDefault(): void {
    const { label, reportedKeys } = this.#queue
    const key = hashKey(this.mutation.options.mutationKey!)
    if (reportedKeys.has(key)) return
    reportedKeys.add(key)
    report(
      new Error(
        `${label}: a stored write has no mutationFn. It waits, and later writes wait behind it, ` +
          `until you call setMutationDefaults(${key}, { mutationFn }).`,
      ),
    )
  }
}
