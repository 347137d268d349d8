// How a new request for a query's data meets the fetch that is running.
import { noop } from '../values.js'
import type { FetchOptions } from './fetch-options.js'
import type { Fetch } from './fetch.js'

/** Whether the request joins that fetch. If not, it takes its place. */
export function joins(fetch: Fetch, { cancelRefetch }: FetchOptions): boolean {
  const { state, overtakenLoads } = fetch.query
  const hasReply = fetch.phase === 'settled' && fetch.hasReply
  if ((fetch.isOver && !hasReply) || state.fetchStatus === 'idle') return false
  // A follow-up is like the first load that it follows. Restarted, one that invalidates would loop.
  const isFollowUp = overtakenLoads > 0 && fetch.isOutdated && !fetch.isPartial
  return !cancelRefetch || state.data === undefined || isFollowUp
}

/** One more page leaves the others as old as they are, so it answers no invalidation. */
export function passInvalidationOn(replaced: Fetch | undefined, page: Fetch): void {
  const { isInvalidated, error } = page.query.state
  if (replaced?.isOutdated || (isInvalidated && !error)) page.onInvalidated()
  if (replaced?.isOutdated || replaced?.cause === 'invalidation') page.join().catch(noop)
}
