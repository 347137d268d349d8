import { partialMatchKey, hashKey, type QueryClient, type QueryKey } from '../core/index.js'
import type { Reset } from '../extensions/common/session-members.js'

export interface StoredKey {
  queryKey: QueryKey
  queryHash: string
}

/**
 * Tells which stored queries a reset keeps. Call it before the cache is emptied. A query that is
 * only in storage can be judged by its key alone, so any other filter drops it.
 */
export function keptBy(
  { keep }: Reset,
  client: QueryClient,
): ((stored: StoredKey) => boolean) | undefined {
  if (!keep) return undefined
  const cached = new Set(
    client
      .getQueryCache()
      .findAll(keep)
      .map((query) => query.queryHash),
  )
  const { queryKey, exact, ...others } = keep
  const isByKey = !!queryKey && Object.values(others).every((filter) => filter === undefined)
  return (stored) =>
    cached.has(stored.queryHash) ||
    (isByKey &&
      (exact ? hashKey(queryKey) === stored.queryHash : partialMatchKey(stored.queryKey, queryKey)))
}
