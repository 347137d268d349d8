import { skipToken } from '../../../core/index.js'
import type { Query, QueryClient, QueryObserverOptions, StaleTime } from '../../../core/index.js'

/** A suspended component observes nothing, so its data must last until React renders it again. */
const RESUME_MS = 1000

const untilResumed = (time: StaleTime = 0) => (time === 'static' ? time : Math.max(time, RESUME_MS))

const hasNoData = (_error: unknown, query: Query) => query.state.data === undefined

/** Turns a query's options into those of a query that suspends until it has data. */
export function suspenseOptions(client: QueryClient, given: object): QueryObserverOptions {
  const defaulted = client.defaultQueryOptions(given as QueryObserverOptions)
  const { staleTime, gcTime, queryFn } = defaulted
  if (process.env.NODE_ENV !== 'production' && queryFn === skipToken) {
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
    staleTime:
      typeof staleTime === 'function'
        ? (query) => untilResumed(staleTime(query))
        : untilResumed(staleTime),
    gcTime: gcTime === undefined ? gcTime : Math.max(gcTime, RESUME_MS),
  }
}
