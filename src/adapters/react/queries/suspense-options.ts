import { skipToken } from '../../../core/index.js'
import type { Query, QueryClient, QueryObserverOptions } from '../../../core/index.js'

const hasNoData = (_error: unknown, query: Query) => query.state.data === undefined

/** Turns a query's options into those of a query that suspends until it has data. */
export function suspenseOptions(client: QueryClient, given: object): QueryObserverOptions {
  const defaulted = client.defaultQueryOptions(given as QueryObserverOptions)
  if (process.env.NODE_ENV !== 'production' && defaulted.queryFn === skipToken) {
    console.error(
      'A suspense query cannot be skipped, since it must return data. Use useQuery with skipToken, or render the component only once the query can run.',
    )
  }
  return {
    ...defaulted,
    suspense: true,
    enabled: true,
    throwOnError: hasNoData,
    placeholderData: undefined,
  }
}
