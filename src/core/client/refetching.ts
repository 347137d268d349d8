import type { FetchCause } from '../fetching/fetch.js'
import type { RefetchOptions } from '../observers/query-result.js'
import { matchQuery, type QueryTypeFilter } from '../queries/query-filters.js'
import type { AnyQuery } from '../queries/query.js'
import { batch } from '../runtime/notify.js'
import { noop } from '../values.js'

/** Refetches those of the queries that are of this type and can be refetched. */
export function refetchAll(
  queries: Array<AnyQuery>,
  type: QueryTypeFilter,
  { cancelRefetch = true, throwOnError }: RefetchOptions = {},
  cause?: FetchCause,
): Promise<void> {
  const awaited: Array<Promise<unknown>> = []
  batch(() => {
    for (const query of queries) {
      if (!matchQuery({ type }, query) || query.isDisabled()) continue
      if (query.isStatic() && query.state.data !== undefined) continue
      const fetched = query.fetch(undefined, { cancelRefetch, cause })
      const settled = fetched.catch(noop)
      // A paused fetch may wait for hours, and the caller should not.
      if (query.state.fetchStatus !== 'paused') awaited.push(throwOnError ? fetched : settled)
    }
  })
  return Promise.all(awaited).then(noop)
}
