import { guarded } from './report.js'
import { LONGEST_DELAY, type ManagedTimerId, timeoutManager } from './timeouts.js'

/**
 * Something that waits for a moment: an entry's collection, data going stale, the next poll.
 * The queue's bookkeeping lives on the waiter, so that waiting allocates nothing.
 */
export interface Deadline {
  dueAt?: number
  /** The place in the queue, counted from 1. */
  heapSlot?: number
  onDue(): void
}

/** Sets or moves a deadline. Without a finite delay, clears it. */
export type SetDeadline = (deadline: Deadline, delay?: number) => void

/** All of a client's deadlines, in a binary heap behind one timer. */
export function createDeadlines(): SetDeadline {
  const heap: Array<Deadline> = []
  let size = 0
  let timer: ManagedTimerId | undefined
  let wakeAt = Infinity
  let time = 0
  let clock = Date.now()

  /** Time that never runs backwards. It stays a small integer, which is stored without a box. */
  const now = (): number => (time += Math.max(-clock + (clock = Date.now()), 0))

  /** Puts a deadline into the hole at `slot`, moving the hole up or down to where it belongs. */
  const place = (deadline: Deadline, slot: number): void => {
    for (;;) {
      let other = slot >> 1
      if (!other || heap[other]!.dueAt! <= deadline.dueAt!) {
        other = slot * 2
        if (other < size && heap[other + 1]!.dueAt! < heap[other]!.dueAt!) other++
        if (other > size || heap[other]!.dueAt! >= deadline.dueAt!) break
      }
      ;(heap[slot] = heap[other]!).heapSlot = slot
      slot = other
    }
    ;(heap[slot] = deadline).heapSlot = slot
  }

  const arm = (): void => {
    if (wakeAt < Infinity) timeoutManager.clearTimeout(timer)
    wakeAt = Infinity
    if (!size) return
    wakeAt = Math.min(heap[1]!.dueAt!, now() + LONGEST_DELAY)
    timer = timeoutManager.setTimeout(wake, Math.max(wakeAt - time, 0))
    ;(timer as { unref?(): void } | undefined)?.unref?.()
  }

  const wake = (): void => {
    // The timer is right about the time that has passed, even if the clock stood still.
    const until = (time = Math.max(now(), wakeAt))
    while (size && heap[1]!.dueAt! <= until) {
      const next = heap[1]!
      set(next)
      guarded(() => next.onDue())
    }
    arm()
  }

  const set: SetDeadline = (deadline, delay) => {
    if (delay! >= 0 && Number.isFinite(delay)) {
      deadline.dueAt = now() + delay!
      place(deadline, deadline.heapSlot || ++size)
      // An overdue timer may never fire: tests throw their fake timers away.
      if (deadline.dueAt < wakeAt || wakeAt < time) arm()
    } else if (deadline.heapSlot) {
      const last = heap.pop()!
      size--
      if (last !== deadline) place(last, deadline.heapSlot)
      deadline.heapSlot = 0
      // While others wait, the timer is left to wake for nothing: that is the cheaper way.
      if (!size) arm()
    }
  }
  return set
}
