import { perSession } from '../../core/hooks.js'
import { guarded } from '../../core/toolkit.js'
import type { RealIds } from './real-ids.js'

/** The real ids that a session has heard of, from its own writes or from storage or another tab. */
export class KnownIds {
  readonly #real: Record<string, string | number> = {}
  readonly #temporary = new Map<string, string[]>()
  readonly #listeners = new Set<(ids: RealIds) => void>()

  get all(): RealIds {
    return this.#real
  }

  /** The temporary ids that became this one, oldest first. Two tables may use the same real id. */
  formerIdsOf(id: string | number): readonly string[] {
    return this.#temporary.get(String(id)) ?? []
  }

  learn(ids: RealIds): void {
    const news = Object.entries(ids).filter(([id]) => this.#real[id] === undefined)
    if (news.length === 0) return
    for (const [id, real] of news) {
      this.#real[id] = real
      this.#temporary.set(String(real), [...this.formerIdsOf(real), id])
    }
    for (const listener of this.#listeners) guarded(listener, Object.fromEntries(news))
  }

  /** The listener gets the ids that are new. */
  subscribe(listener: (ids: RealIds) => void): () => void {
    this.#listeners.add(listener)
    return () => void this.#listeners.delete(listener)
  }
}

export const knownIdsOf = /* @__PURE__ */ perSession(() => new KnownIds())
