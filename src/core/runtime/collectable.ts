import type { QueryClient } from '../client/query-client.js'
import { environmentManager } from './environment.js'

/** A cache entry that is removed once it has been unused for `gcTime`. It is its own deadline. */
export abstract class Collectable {
  /** The longest `gcTime` that any user of the entry has asked for. */
  declare gcTime: number
  /** @internal */
  declare readonly client: QueryClient
  /** @internal */
  declare dueAt: number
  /** @internal */
  declare heapSlot: number

  constructor(client: QueryClient) {
    this.client = client
    this.gcTime = this.dueAt = this.heapSlot = 0
  }

  /** Stops the entry's timer. */
  destroy(): void {
    this.client.setDeadline(this)
  }

  /** @internal */
  abstract onDue(): void

  /** @internal */
  keepFor(gcTime: number | undefined): void {
    gcTime ??= environmentManager.isServer() ? Infinity : 5 * 60_000
    if (gcTime > this.gcTime) this.gcTime = gcTime
  }
}
