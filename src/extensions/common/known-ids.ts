import { perSession } from '../../core/hooks.js'
import { hasOwn, Subscribable } from '../../core/toolkit.js'
import type { RealIds } from './real-ids.js'

/** The real ids that a session has learned, from its own replies, other tabs and stored writes. */
export class KnownIds extends Subscribable<(learned: RealIds) => void> {
  readonly #all: Record<string, string | number> = {}
  readonly #former = new Map<string, string[]>()

  get all(): RealIds {
    return this.#all
  }

  /** The temporary ids that became this one, oldest first. Two tables may use the same real id. */
  formerIdsOf(id: string | number): readonly string[] {
    return this.#former.get(String(id)) ?? []
  }

  /** The id as text, or the temporary id that it last replaced. */
  stableKeyOf(id: string | number): string {
    const former = this.formerIdsOf(id)
    return former[former.length - 1] ?? String(id)
  }

  /** Listeners hear of those that are new. */
  learn(ids: RealIds): void {
    const fresh = Object.entries(ids).filter(([id]) => !hasOwn(this.#all, id))
    if (!fresh.length) return
    const learned = Object.fromEntries(fresh)
    Object.assign(this.#all, learned)
    for (const [id, real] of fresh) this.#former.set(String(real), [...this.formerIdsOf(real), id])
    this.emit(learned)
  }
}

export const knownIdsOf = /* @__PURE__ */ perSession(() => new KnownIds())
