import type { QueryClient } from '../../core/index.js'
import { type AnyQuery, invalidate, isCached } from '../../core/hooks.js'

/** Refetches the holders that could not take a change without losing fields. */
export class OutdatedHolders {
  readonly #client: QueryClient
  readonly #refetched = new WeakSet<AnyQuery>()
  #source?: AnyQuery

  constructor(client: QueryClient) {
    this.#client = client
  }

  /** Runs `spread`, which carries a query's reply to the other holders. */
  duringReplyTo(query: AnyQuery, spread: () => void): void {
    this.#source = this.#refetched.delete(query) ? query : undefined
    try {
      spread()
    } finally {
      this.#source = undefined
    }
  }

  add(holder: AnyQuery): void {
    // Two routes that keep disagreeing would otherwise refetch each other for ever.
    const refetchType = this.#source && this.#source !== holder ? 'none' : 'active'
    // Later, since this may be called from within the holder's own fetch.
    void Promise.resolve().then(() => {
      if (!isCached(holder)) return undefined
      this.#refetched.add(holder)
      return invalidate(this.#client, { queries: [holder], refetchType, cancelRefetch: false })
    })
  }
}
