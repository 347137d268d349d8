import { noop, onlineManager } from '../../core/index.js'
import type { MutationRun } from '../../core/hooks.js'
import { after } from '../../core/toolkit.js'
import { Claim } from './claim.js'
import type { WriteChannel } from './write-channel.js'
import { waitLeftFor, type WriteRecord } from './write-record.js'

/** What a turn needs to know of its write. */
export interface TurnTaker {
  /** Whether no write is ahead of it, and the page is awake. */
  isNext(): boolean
  /** Whether this tab knows how to send it. It is asked only once no other tab is sending it. */
  canBeSentHere(): boolean
}

/** The wait until this tab may send a write: for the writes before it, the network and the lock. */
export class Turn {
  readonly claim: Claim
  readonly #run: MutationRun
  readonly #write: TurnTaker
  #wake: () => void = noop
  #cancelTimer: () => void = noop
  #isOver = false
  /** The time of the last `Retry-After` that this tab has waited out. */
  #waitedFor?: number

  constructor(run: MutationRun, channel: WriteChannel, write: TurnTaker) {
    this.#run = run
    this.#write = write
    this.claim = new Claim(run.context.idempotencyKey!, channel, () => this.nudge())
  }

  /**
   * Resolves to the write's record, which `read` gives once the lock is held. Resolves to nothing
   * if the record has gone, or the wait was ended.
   */
  async wait(read: () => Promise<WriteRecord | undefined>): Promise<WriteRecord | undefined> {
    while (!this.#isOver) {
      if (!this.#isAtHand()) {
        await this.#nudged()
        continue
      }
      const record = await read()
      if (!record || this.#isOver) break
      if (!this.claim.isHeld) continue
      if (!this.#write.canBeSentHere()) {
        this.claim.release()
        await this.#nudged()
      } else if (record.notNow?.at !== this.#waitedFor && waitLeftFor(record) > 0) {
        await this.#waitOut(record)
      } else return record
    }
    return undefined
  }

  /** Something that it waits for may have changed. */
  nudge(): void {
    this.#wake()
  }

  /** Notes a `Retry-After` that the retries of this tab will wait out. */
  coverWait(at: number): void {
    this.#waitedFor = at
  }

  /** Ends the wait. The lock stays until `claim.release`. */
  end(): void {
    this.#isOver = true
    this.#cancelTimer()
    this.#wake()
  }

  #isAtHand(): boolean {
    const { networkMode = 'online' } = this.#run.mutation.options
    if (!this.#write.isNext() || (networkMode === 'online' && !onlineManager.isOnline())) {
      this.#run.showAsPaused(true)
      return false
    }
    this.claim.insist()
    return this.claim.isHeld
  }

  async #nudged(): Promise<void> {
    if (!this.#isOver) await new Promise<void>((resolve) => (this.#wake = resolve))
  }

  async #waitOut(record: WriteRecord): Promise<void> {
    const { at } = record.notNow!
    this.#run.showAsPaused(true)
    this.#cancelTimer = after(waitLeftFor(record), () => {
      this.coverWait(at)
      this.nudge()
    })
    await this.#nudged()
    this.#cancelTimer()
  }
}
