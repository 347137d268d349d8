import type { QueryFilters } from '../../core/index.js'
import type { AnyQuery } from '../../core/internal.js'
import type { SharedInvalidation } from './messages.js'
import type { Sharing } from './sharing.js'

/** Only a filter on keys means the same in every tab. */
const isPortable = ({ predicate, stale, fetchStatus, type = 'all' }: QueryFilters): boolean =>
  !predicate && stale === undefined && !fetchStatus && type === 'all'

export function announceInvalidation(
  { link, histories, isShared }: Sharing,
  queries: Array<AnyQuery>,
  allFilters: Array<QueryFilters>,
  refetches: boolean,
): void {
  const at = link.nextMillisecond()
  const shared = queries.filter(isShared)
  for (const query of shared) histories.of(query).invalidatedAt = at
  const queryHashes = shared.map((query) => query.queryHash)
  const filters = allFilters.filter(isPortable).map(({ queryKey, exact }) => ({ queryKey, exact }))
  if (!queryHashes.length && !filters.length) return
  try {
    link.post({ type: 'invalidate', at, queryHashes, filters, refetches })
  } catch {
    // A key that cannot be cloned still has a hash.
    link.post({ type: 'invalidate', at, queryHashes, filters: [], refetches })
  }
}

export function receiveInvalidation(
  { client, histories, isShared }: Sharing,
  { at, queryHashes, filters, refetches }: SharedInvalidation,
): void {
  const cache = client.getQueryCache()
  const matches = new Set<AnyQuery>([
    ...queryHashes.flatMap((queryHash) => cache.get(queryHash) ?? []),
    ...filters.flatMap((filter) => cache.findAll(filter)),
  ])
  // A third tab's answer to the invalidation may have come first.
  const due = [...matches].filter(
    (query) => isShared(query) && histories.of(query).requestedAt < at,
  )
  for (const query of due) {
    const history = histories.of(query)
    history.invalidatedAt = Math.max(history.invalidatedAt, at)
  }
  void client.invalidateAll(due, due, refetches ? 'active' : 'none')
}
