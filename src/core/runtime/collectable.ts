import type { Deadlines } from './deadlines.js'
import { environmentManager } from './environment.js'

const FIVE_MINUTES = 300_000

/** A cache entry that is removed once it has been unused for `gcTime`. It is its own deadline. */
export abstract class Collectable {
  /** The longest `gcTime` that any user of the entry has asked for. */
  gcTime = 0
  /** @internal */
  dueAt = 0
  /** @internal */
  turn = 0
  /** @internal */
  slot = -1

  /** @internal */
  abstract get deadlines(): Deadlines

  /** @internal */
  abstract onDue(): void

  /** @internal */
  keepFor(gcTime: number | undefined): void {
    gcTime ??= environmentManager.isServer() ? Infinity : FIVE_MINUTES
    if (gcTime > this.gcTime) this.gcTime = gcTime
  }
}
