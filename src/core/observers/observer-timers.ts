import type { StaleTime } from '../queries/query-options.js'
import { every } from '../runtime/timeouts.js'
import type { Timer, Timers, Waiter } from '../runtime/timers.js'

/** What the timers need of their observer. */
interface Timed {
  onStaleTime(): void
  onPoll(): void
}

/**
 * An observer's waits: for its data to go stale, and for its next poll. A wait begins anew when its
 * length has changed, or when `restarts` says that the query has.
 */
export class ObserverTimers implements Waiter {
  waitsOn: Timer | undefined = undefined
  timerSlot = 0
  readonly #observer: Timed
  readonly #timers: Timers
  #staleTime?: StaleTime
  #period?: number
  #stopPolling?: () => void

  constructor(observer: Timed, timers: Timers) {
    this.#observer = observer
    this.#timers = timers
  }

  setStaleTime(staleTime: StaleTime | undefined, freshSince: number, restarts: boolean): void {
    if (staleTime === this.#staleTime && !restarts) return
    this.#staleTime = staleTime
    if (typeof staleTime !== 'number' || staleTime === Infinity) return this.#timers.clear(this)
    const now = Date.now()
    // One more millisecond, since a timer may ring just before the clock says so.
    this.#timers.set(this, Math.max(freshSince + staleTime - now, 0) + 1, now)
  }

  setPeriod(given: unknown, restarts: boolean): void {
    const period = Number.isFinite(given) && (given as number) > 0 ? (given as number) : undefined
    if (period === this.#period && !restarts) return
    this.#period = period
    this.#stopPolling?.()
    this.#stopPolling = period ? every(period, () => this.#observer.onPoll()) : undefined
  }

  onDue(): void {
    this.#observer.onStaleTime()
  }
}
