import type { QueryCacheNotifyEvent, QueryClient } from '../../core/index.js'
import { type AnyQuery, currentFetch, isCached, watchReads } from '../../core/hooks.js'
import { anObject, aPositiveCount, checkOption } from '../common/check-option.js'

/** How long the data of a suspended component is kept for it. It has no observer until it mounts. */
const SUSPENSE_GRACE_MS = 30_000

const isBusy = (query: AnyQuery): boolean =>
  query.getObserversCount() > 0 || query.state.fetchStatus !== 'idle'

/**
 * Keeps the cache to `maxQueries`, by evicting the least recently used queries that are neither
 * observed nor fetching. Returns the function that stops it.
 */
export function limitCache(
  client: QueryClient,
  options: {
    /** Past this many, the least recently used queries are removed. */
    maxQueries: number
  },
): () => void {
  checkOption('limitCache', 'options', options, anObject)
  checkOption('limitCache', 'maxQueries', options.maxQueries, aPositiveCount)
  const { maxQueries } = options
  const cache = client.getQueryCache()
  const existing = cache.getAll().sort((a, b) => a.state.dataUpdatedAt - b.state.dataUpdatedAt)
  let size = existing.length
  /** Those that may go, least recently used first. Busy ones are left out, so nothing is scanned. */
  const idle = new Set<AnyQuery>(existing.filter((query) => !isBusy(query)))
  const forSuspense = new WeakSet<AnyQuery>()
  /** Evicting these would make their components suspend and fetch again, for ever. */
  const awaitedUntil = new Map<AnyQuery, number>()
  let isTrimScheduled = false

  function trim(spared?: AnyQuery): void {
    for (const [query, until] of awaitedUntil) {
      if (until > Date.now()) break
      awaitedUntil.delete(query)
      if (!isBusy(query)) idle.add(query)
    }
    for (const query of idle) {
      if (size <= maxQueries) return
      // Another listener may have put it to use before this one has heard.
      if (query !== spared && !isBusy(query)) cache.remove(query)
    }
  }

  /** The query of the moment may be about to get its data or its observer, so it is judged later. */
  function trimAround(query: AnyQuery): void {
    trim(query)
    if (size <= maxQueries || isTrimScheduled) return
    isTrimScheduled = true
    queueMicrotask(() => {
      isTrimScheduled = false
      trim()
    })
  }

  function touch(query: AnyQuery): void {
    if (idle.delete(query)) idle.add(query)
  }

  function onEvent(event: QueryCacheNotifyEvent): void {
    const { type, query } = event
    const action = event.type === 'updated' ? event.action.type : undefined
    if (type === 'added') size++
    if (type === 'removed') size--
    if (type === 'removed' || type === 'observerAdded') {
      forSuspense.delete(query)
      awaitedUntil.delete(query)
    }
    if (action === 'success' || action === 'error') {
      touch(query)
      if (forSuspense.delete(query)) awaitedUntil.set(query, Date.now() + SUSPENSE_GRACE_MS)
    }
    if (!isCached(query) || isBusy(query) || awaitedUntil.has(query)) idle.delete(query)
    else idle.add(query)
    if (action === 'fetch' && isForSuspense(query)) forSuspense.add(query)
    if (type !== 'removed' && size > maxQueries) trimAround(query)
  }

  const unsubscribe = cache.subscribe(onEvent)
  const stopWatching = watchReads(client, touch)
  trim()
  return () => {
    unsubscribe()
    stopWatching()
    idle.clear()
    awaitedUntil.clear()
  }
}

/** Only a render that suspends fetches for a mount without being an observer. */
function isForSuspense(query: AnyQuery): boolean {
  return currentFetch(query)?.cause === 'mount' && query.getObserversCount() === 0
}
