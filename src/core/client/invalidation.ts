import type { FetchCause } from '../fetching/fetch-options.js'
import type { RefetchOptions } from '../observers/query-result.js'
import type { QueryFilters, QueryTypeFilter } from '../queries/query-filters.js'
import type { AnyQuery } from '../queries/query.js'
import { batch } from '../runtime/notify.js'
import { noop } from '../values.js'

export interface Invalidation extends RefetchOptions {
  /** The queries to mark stale. */
  queries: Array<AnyQuery>
  /** The filters that picked them, for another tab to apply to its own cache. */
  filters?: Array<QueryFilters<any>>
  /** Which of them are refetched now. By default, the active ones. */
  refetchType?: QueryTypeFilter | 'none'
  /** The candidates for that refetch, if they are not `queries`. */
  toRefetch?: Array<AnyQuery>
  /** When the server's data changed, on the clock that tabs share, if that was earlier than now. */
  asOf?: number
}

/** Refetches those of the queries that are of this type and can be refetched. */
export function refetchAll(
  queries: Array<AnyQuery>,
  type: QueryTypeFilter,
  options: RefetchOptions | undefined,
  cause?: FetchCause,
): Promise<void> {
  const request = { ...options, cancelRefetch: options?.cancelRefetch ?? true, cause }
  const awaited: Array<Promise<unknown> | undefined> = []
  batch(() => {
    for (const query of queries) {
      if (type !== 'all' && query.isActive() !== (type === 'active')) continue
      if (query.isDisabled() || (query.isStatic() && query.state.data !== undefined)) continue
      const fetched = query.fetch(undefined, request)
      const settled = fetched.catch(noop)
      // A paused fetch may wait for hours, and the caller should not.
      if (query.state.fetchStatus === 'paused') awaited.push(undefined)
      else awaited.push(request.throwOnError ? fetched : settled)
    }
  })
  return Promise.all(awaited).then(noop)
}
