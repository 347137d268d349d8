import { guarded } from './report.js'
import { after, currentSetTimeout } from './timeouts.js'

/** Something that waits for a moment: an entry's collection, or data going stale. */
export interface Waiter {
  /** Its timer and its place there. They live on the waiter, so that waiting allocates nothing. */
  waitsOn: Timer | undefined
  timerSlot: number
  onDue(): void
}

/** So many waits of one task get a timer each. Sharing pays only in a burst, as when a list mounts. */
const OWN_TIMERS = 32

/** One timer of the platform, for waits that begin together and last equally long. */
export class Timer {
  readonly #waiters: Array<Waiter | undefined> = []
  readonly #cancel: () => void
  #count = 0
  #isOpen = true

  constructor(delay: number) {
    this.#cancel = after(delay, () => this.#ring(), { keepsAlive: false })
  }

  add(waiter: Waiter): void {
    waiter.waitsOn = this
    waiter.timerSlot = this.#waiters.push(waiter) - 1
    this.#count++
  }

  remove(waiter: Waiter): void {
    waiter.waitsOn = this.#waiters[waiter.timerSlot] = undefined
    if (--this.#count === 0 && !this.#isOpen) this.#cancel()
  }

  /** From now on nobody joins, so the last to leave stops it. */
  close(): void {
    this.#isOpen = false
    if (this.#count === 0) this.#cancel()
  }

  #ring(): void {
    for (const waiter of this.#waiters) {
      if (!waiter) continue
      this.remove(waiter)
      guarded(() => waiter.onDue())
    }
  }
}

/**
 * A client's waits. Each lasts as long as the timers of that moment say, since no wait is ever
 * worked out from a clock: a queue behind one timer would go wrong under a fake or a jumping one.
 */
export class Timers {
  /** Wraps the start of each timer. Angular leaves its zone with it. */
  around?: <Value>(start: () => Value) => Value
  /** In a burst, the timers that a wait may still join, by delay. */
  #open?: Map<number, Timer>
  #openedAt = 0
  #openedWith: unknown
  #cancelLookout?: () => void
  #waitsInTask = 0

  /** Starts a wait, or starts it anew. Without a finite delay, only ends it. */
  set(waiter: Waiter, delay: number, now?: number): void {
    this.clear(waiter)
    if (!Number.isFinite(delay) || delay < 0) return
    if (this.#waitsInTask++ === 0) void Promise.resolve().then(() => this.endBurst())
    if (this.#waitsInTask > OWN_TIMERS) return this.#sharedTimer(delay, now).add(waiter)
    const timer = this.#start(delay)
    timer.add(waiter)
    timer.close()
  }

  clear(waiter: Waiter): void {
    waiter.waitsOn?.remove(waiter)
  }

  endBurst(): void {
    this.#waitsInTask = 0
    this.#closeAll()
  }

  #start(delay: number): Timer {
    return this.around?.(() => new Timer(delay)) ?? new Timer(delay)
  }

  #sharedTimer(delay: number, now = Date.now()): Timer {
    if (!this.#open || now !== this.#openedAt || currentSetTimeout() !== this.#openedWith) {
      this.#closeAll()
      this.#open = new Map()
      this.#openedAt = now
      this.#openedWith = currentSetTimeout()
      // A test may advance its timers within the task, and leave `Date` as it is.
      this.#cancelLookout = after(0, () => this.#closeAll())
    }
    let timer = this.#open.get(delay)
    if (!timer) this.#open.set(delay, (timer = this.#start(delay)))
    return timer
  }

  #closeAll(): void {
    if (!this.#open) return
    this.#cancelLookout?.()
    for (const timer of this.#open.values()) timer.close()
    this.#open = this.#cancelLookout = this.#openedWith = undefined
  }
}
