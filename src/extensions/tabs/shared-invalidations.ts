import type { QueryFilters } from '../../core/index.js'
import { type AnyQuery, hasOverlay, invalidate, type Invalidation } from '../../core/hooks.js'
import type { SharedInvalidation } from './messages.js'
import type { SharedFetches } from './shared-fetches.js'
import type { Sharing } from './sharing.js'

/** Only a filter on keys means the same in every tab. */
const isPortable = ({ predicate, stale, fetchStatus, type = 'all' }: QueryFilters): boolean =>
  !predicate && stale === undefined && !fetchStatus && type === 'all'

export function announceInvalidation(
  { clock, link, histories, isShared }: Sharing,
  { queries, filters: allFilters = [], refetchType, asOf }: Invalidation,
): void {
  const refetches = refetchType !== 'none'
  const at = asOf ?? clock.nextMillisecond()
  const shared = queries.filter(isShared)
  for (const query of shared) histories.invalidate(query, at, asOf !== undefined)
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
  fetches: SharedFetches,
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
  for (const query of due) histories.invalidate(query, at, true)
  // Several tabs may tell of one write, and the refetch that answers the first answers them all.
  const unanswered = due.filter(
    (query) => !(query.state.isInvalidated && fetches.isFetchingSince(query, at)),
  )
  // A query with a pending edit is refetched when that write settles.
  const toRefetch = unanswered.filter((query) => !hasOverlay(query))
  void invalidate(client, {
    queries: unanswered,
    toRefetch,
    refetchType: refetches ? 'active' : 'none',
  })
}
