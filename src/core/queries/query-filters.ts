import { hashKey } from '../keys/hash.js'
import { type KeyPrefixes, partialMatchKey } from '../keys/match.js'
import type { QueryKey } from '../register.js'
import type { FetchStatus } from './query-state.js'
import type { AnyQuery, Query } from './query.js'

export type QueryTypeFilter = 'all' | 'active' | 'inactive'

/** Picks queries. One must meet every condition that is given. */
export interface QueryFilters<Key extends QueryKey = QueryKey> {
  /** Matches the keys that start with these parts; an object matches those that have its fields. */
  queryKey?: Key | KeyPrefixes<Key>
  /** Match only the whole key. The default is `false`. */
  exact?: boolean
  /** An `'active'` query has an enabled observer. The default is `'all'`. */
  type?: QueryTypeFilter
  /** Match only stale queries, or with `false` only fresh ones. By default, both. */
  stale?: boolean
  /** Match only queries that are fetching, paused or idle. By default, all three. */
  fetchStatus?: FetchStatus
  /** Match the queries for which it returns `true`. */
  predicate?: (query: Query) => boolean
}

export function matchQuery(filters: QueryFilters, query: AnyQuery): boolean {
  const { queryKey, exact, type, stale, fetchStatus, predicate } = filters
  const hash = query.options.queryKeyHashFn || hashKey
  return (
    (!queryKey ||
      (exact ? hash(queryKey) === query.queryHash : partialMatchKey(query.unedited(), queryKey))) &&
    (!type || type === 'all' || query.isActive() === (type === 'active')) &&
    (typeof stale !== 'boolean' || query.isStale() === stale) &&
    (!fetchStatus || query.state.fetchStatus === fetchStatus) &&
    (!predicate || !!predicate(query))
  )
}
