import type { MutationRun } from '../../core/hooks.js'
import { after } from '../../core/toolkit.js'
import type { PacedOptions } from './paced.js'

/** One call of a paced `mutate`, and its wait. */
export class Call {
  readonly run: MutationRun
  readonly pace: PacedOptions
  /** Resolves when it may send its request, or another call's request has taken it along. */
  readonly released: Promise<void>
  /** Whether `waitMs` has passed. */
  isRested = false
  /** Whether it must wait no longer for later calls. */
  isOverdue = false
  /** How many other writes had joined its lane's scope, or the outbox, before it. */
  fencesBefore = 0
  /** The outcome of the request that took it along. */
  carriedBy?: Promise<unknown>
  readonly #cancelTimers: Array<() => void> = []
  #release!: () => void

  constructor(run: MutationRun, pace: PacedOptions, onTime: () => void) {
    this.run = run
    this.pace = pace
    this.released = new Promise((resolve) => (this.#release = resolve))
    const setAfter = (delay: number, flag: 'isRested' | 'isOverdue'): void => {
      const cancel = after(delay, () => {
        this[flag] = true
        onTime()
      })
      this.#cancelTimers.push(cancel)
    }
    setAfter(pace.waitMs, 'isRested')
    if (pace.maxWaitMs !== undefined) setAfter(pace.maxWaitMs, 'isOverdue')
  }

  release(): void {
    this.stopTimers()
    this.#release()
  }

  stopTimers(): void {
    for (const cancel of this.#cancelTimers) cancel()
  }
}
