import { environmentManager } from './environment.js'
import type { Timer, Timers } from './timers.js'

/** A cache entry that is removed once it has been unused for `gcTime`. */
export abstract class Removable {
  /** The longest `gcTime` that any user of the entry has asked for. */
  gcTime = 0
  /** @internal */
  waitsOn: Timer | undefined = undefined
  /** @internal */
  timerSlot = 0
  readonly #timers: Timers

  /** @internal */
  constructor(timers: Timers) {
    this.#timers = timers
  }

  /** Stops the entry's timer. */
  destroy(): void {
    this.clearGcTimeout()
  }

  /** @internal */
  onDue(): void {
    this.optionalRemove()
  }

  /** Removes the entry, unless it is in use. */
  protected abstract optionalRemove(): void

  protected scheduleGc(delay = this.gcTime): void {
    this.#timers.set(this, delay)
  }

  protected clearGcTimeout(): void {
    this.#timers.clear(this)
  }

  protected updateGcTime(gcTime: number | undefined): void {
    const wanted = gcTime ?? (environmentManager.isServer() ? Infinity : 5 * 60_000)
    // `NaN`, as from a setting that is missing, means never.
    if (!(wanted <= this.gcTime)) this.gcTime = Number.isNaN(+wanted) ? Infinity : +wanted
  }
}
