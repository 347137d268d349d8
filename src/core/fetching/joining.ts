// How a new request for a query's data meets the fetch that is running.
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
