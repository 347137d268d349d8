import { guarded } from './report.js'
import { LONGEST_DELAY, type ManagedTimerId, timeoutManager } from './timeouts.js'

/** Something that waits for a moment: an entry's collection, data going stale, the next poll. */
export interface Deadline {
  /** The queue's bookkeeping lives on the waiter, so that waiting allocates nothing. */
  dueAt: number
  turn: number
  /** The place in the queue, or -1. */
  slot: number
  onDue(): void
}

export function createDeadline(onDue: () => void): Deadline {
  return { dueAt: 0, turn: 0, slot: -1, onDue }
}

const precedes = (a: Deadline, b: Deadline): boolean => (a.dueAt - b.dueAt || a.turn - b.turn) < 0

/** All of a client's deadlines, in a binary heap behind one timer. */
export class Deadlines {
  #heap: Array<Deadline> = []
  #turns = 0
  #timer?: ManagedTimerId
  #wakeAt = Infinity
  // Times count from here. They stay small integers, which engines store without a box.
  #origin = Date.now()
  #latest = 0

  /** Sets or moves a deadline. With a delay that is no finite duration, it never comes. */
  set(deadline: Deadline, delay: unknown): void {
    if (typeof delay !== 'number' || !(delay >= 0 && delay < Infinity)) return this.clear(deadline)
    const now = this.#now()
    deadline.dueAt = now + delay
    deadline.turn = this.#turns++
    this.#place(deadline, deadline.slot < 0 ? this.#heap.length : deadline.slot)
    // An overdue timer may never fire: tests throw their fake timers away.
    if (deadline.dueAt < this.#wakeAt || this.#wakeAt < now) this.#arm()
  }

  /** Unless nothing else waits, the timer is left to wake for nothing: that is the cheaper way. */
  clear(deadline: Deadline | undefined): void {
    if (!deadline || deadline.slot < 0) return
    const last = this.#heap.pop()!
    if (last !== deadline) this.#place(last, deadline.slot)
    deadline.slot = -1
    if (!this.#heap.length) this.#arm()
  }

  #now(): number {
    // When the system's clock is set back, this one stands still instead.
    const clock = Date.now()
    this.#origin = Math.min(this.#origin, clock - this.#latest)
    return (this.#latest = clock - this.#origin)
  }

  #arm(): void {
    if (this.#timer !== undefined) timeoutManager.clearTimeout(this.#timer)
    this.#timer = undefined
    this.#wakeAt = Infinity
    if (!this.#heap.length) return
    const now = this.#now()
    const delay = Math.min(Math.max(this.#heap[0]!.dueAt - now, 0), LONGEST_DELAY)
    this.#wakeAt = now + delay
    this.#timer = timeoutManager.setTimeout(() => this.#wake(), delay)
    ;(this.#timer as { unref?(): void } | undefined)?.unref?.()
  }

  #wake(): void {
    // The timer is right about the time that has passed, even if the clock stood or was set back.
    this.#origin -= Math.max(this.#wakeAt - this.#now(), 0)
    const now = this.#now()
    const turns = this.#turns
    for (let next; (next = this.#heap[0]) && next.dueAt <= now && next.turn < turns;) {
      this.clear(next)
      guarded((due: Deadline) => due.onDue(), next)
    }
    this.#arm()
  }

  /** Puts a deadline into the hole at `slot`, moving the hole up or down to where it belongs. */
  #place(deadline: Deadline, slot: number): void {
    const heap = this.#heap
    for (;;) {
      let other = (slot - 1) >> 1
      if (!slot || !precedes(deadline, heap[other]!)) {
        other = slot * 2 + 1
        if (other + 1 < heap.length && precedes(heap[other + 1]!, heap[other]!)) other++
        if (other >= heap.length || !precedes(heap[other]!, deadline)) break
      }
      ;(heap[slot] = heap[other]!).slot = slot
      heap[(slot = other)] = deadline
    }
    heap[(deadline.slot = slot)] = deadline
  }
}
