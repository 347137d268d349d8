import { perSession } from '../../core/hooks.js'
import { hasOwn, Subscribable } from '../../core/toolkit.js'
import type { RealIds } from './real-ids.js'

/** The real ids that a session has learned, from its own replies, other tabs and stored writes. */
export class KnownIds extends Subscribable<(learned: RealIds) => void> {
  readonly #all: Record<string, string | number> = {}

  get all(): RealIds {
    return this.#all
  }

  /** Listeners hear of those that are new. */
  learn(ids: RealIds): void {
    const fresh = Object.entries(ids).filter(([id]) => !hasOwn(this.#all, id))
    if (!fresh.length) return
    const learned = Object.fromEntries(fresh)
    Object.assign(this.#all, learned)
    this.emit(learned)
  }
}

export const knownIdsOf = /* @__PURE__ */ perSession(() => new KnownIds())
