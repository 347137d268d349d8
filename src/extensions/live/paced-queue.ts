import { after } from '../../core/toolkit.js'

/** A steady stream is handed on this often. */
const EVERY_MS = 50
/** So many batches in quick succession do not wait, so that a reply to a click never does. */
const PROMPT_BATCHES = 3
/** A hidden tab's timers run once a second, and a tab that the user sees may depend on that tab. */
const LATE_AFTER_MS = 200
const LARGEST_BATCH = 5000

/** Hands on what it is given in batches: a lone burst at once, and a stream a few times a second. */
export class PacedQueue<Item> {
  readonly #take: (batch: Array<Item>) => void
  #items: Array<Item> = []
  #lastBatchAt = -Infinity
  #batchesInARow = 0
  #cancelWait?: () => void

  constructor(take: (batch: Array<Item>) => void) {
    this.#take = take
  }

  push(item: Item): void {
    const count = this.#items.push(item)
    if (count === 1) this.#schedule()
    else if (count >= LARGEST_BATCH || this.#isTimerLate()) this.flush()
  }

  readonly flush = (): void => {
    const batch = this.#items
    this.clear()
    if (!batch.length) return
    this.#lastBatchAt = Date.now()
    this.#take(batch)
  }

  clear(): void {
    this.#cancelWait?.()
    this.#cancelWait = undefined
    this.#items = []
  }

  #schedule(): void {
    const isStream = Math.abs(Date.now() - this.#lastBatchAt) < EVERY_MS
    this.#batchesInARow = isStream ? this.#batchesInARow + 1 : 0
    if (this.#batchesInARow < PROMPT_BATCHES) void Promise.resolve().then(this.flush)
    else this.#cancelWait = after(EVERY_MS, this.flush)
  }

  #isTimerLate(): boolean {
    return !!this.#cancelWait && Date.now() - this.#lastBatchAt > LATE_AFTER_MS
  }
}
