import type { QueryClient } from '../client/query-client.js'
import { formerHashOf } from '../keys/version-1-hash.js'

/**
 * A stored key has lost its instances, so its hash of today cannot be worked out from it. An entry
 * that version 1 stored therefore moves when it is first asked for, by the app's live key.
 */
export function migrateOnLookUp(client: QueryClient): void {
  const cache = client.getQueryCache()
  cache.migrateOldHash ??= (queryKey, queryHash) => {
    const formerHash = formerHashOf(queryKey, queryHash)
    const stored = formerHash === undefined ? undefined : cache.get(formerHash)
    if (!stored || stored.getObserversCount()) return undefined
    cache.remove(stored)
    const options = { ...stored.options, queryKey, queryHash }
    return cache.build(client, options, { ...stored.state, fetchStatus: 'idle' })
  }
}
