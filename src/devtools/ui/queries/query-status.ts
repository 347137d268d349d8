import type { Query } from '../../../core/index.js'

/** In the order that they sort: what is happening now comes first. */
export const queryStatuses = ['fetching', 'paused', 'fresh', 'stale', 'inactive'] as const

export type QueryStatus = (typeof queryStatuses)[number]

export function statusOf(query: Query): QueryStatus {
  const { fetchStatus } = query.state
  if (fetchStatus !== 'idle') return fetchStatus
  if (query.getObserversCount() === 0) return 'inactive'
  return query.state.data === undefined || query.isStale() ? 'stale' : 'fresh'
}

/** The core also calls a query disabled that merely has not been fetched yet. */
export function isSwitchedOff(query: Query): boolean {
  return query.getObserversCount() > 0 && query.isDisabled()
}
