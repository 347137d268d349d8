import { type AnyQuery, currentFetch, isCached } from '../../core/hooks.js'
import { noop } from '../../core/index.js'
import { after } from '../../core/toolkit.js'

/** Refetches one query on request, at most once in a period, and never over its running fetch. */
export class ThrottledRefetch {
  readonly #query: AnyQuery
  readonly #everyMs: number
  readonly #isWanted: () => boolean
  #isDue = false
  #isWaiting = false
  #cancelPause?: () => void

  constructor(query: AnyQuery, everyMs: number, isWanted = (): boolean => query.isActive()) {
    this.#query = query
    this.#everyMs = everyMs
    this.#isWanted = isWanted
  }

  /** An urgent request waits for a running fetch, but not for the period. */
  request({ isUrgent = false } = {}): void {
    this.#isDue = true
    // A running fetch is left unaware, or whoever joined it would start one more at once.
    if (!currentFetch(this.#query)) this.#query.invalidate()
    if (isUrgent) this.#cancelPause?.()
    if (isUrgent || !this.#isWaiting) this.#proceed()
  }

  readonly #proceed = (): void => {
    const query = this.#query
    this.#isWaiting = false
    if (!this.#isDue || !isCached(query)) return
    const running = currentFetch(query)
    if (running) {
      this.#isWaiting = true
      return void running.promise.then(this.#proceed, this.#proceed)
    }
    this.#isDue = false
    query.invalidate()
    if (!this.#isWanted() || (query.isStatic() && query.state.data !== undefined)) return
    this.#isWaiting = true
    this.#cancelPause = after(this.#everyMs, this.#proceed, { keepsAlive: false })
    query.fetch(undefined, { cause: 'invalidation' }).catch(noop)
  }
}
