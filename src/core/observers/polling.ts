import { every } from '../runtime/timeouts.js'

/** An observer's `refetchInterval`. */
export class Polling {
  readonly #poll: () => void
  #period?: number
  #stop?: () => void

  constructor(poll: () => void) {
    this.#poll = poll
  }

  /** Sets the period. The wait for the next poll begins anew if that has changed, or on request. */
  set(given: unknown, restarts: boolean): void {
    const period = Number.isFinite(given) && (given as number) > 0 ? (given as number) : undefined
    if (period === this.#period && !restarts) return
    this.#period = period
    this.#stop?.()
    this.#stop = period === undefined ? undefined : every(period, this.#poll)
  }
}
