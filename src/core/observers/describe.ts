import type { ShownState } from './projection.js'
import type { QueryObserverBaseResult } from './query-result.js'

type Result = QueryObserverBaseResult<any, any>

/** What a result says beyond the query's state. */
type Standing = Pick<Result, 'isStale' | 'isEnabled' | 'isFetchedAfterMount' | 'refetch'>

/** The result for a state. It is `last` itself if that still says the same. */
export function describe(state: ShownState, standing: Standing, last: Result | undefined): Result {
  const { status, fetchStatus, data, error } = state
  const isFetched = state.dataUpdateCount + state.errorUpdateCount > 0
  const isPlaceholderData = !!state.isPlaceholder
  // Every other field follows from these.
  if (
    last?.status === status &&
    last.fetchStatus === fetchStatus &&
    Object.is(last.data, data) &&
    last.dataUpdatedAt === state.dataUpdatedAt &&
    last.error === error &&
    last.errorUpdatedAt === state.errorUpdatedAt &&
    last.errorUpdateCount === state.errorUpdateCount &&
    last.failureCount === state.fetchFailureCount &&
    last.failureReason === state.fetchFailureReason &&
    last.isFetched === isFetched &&
    last.isPlaceholderData === isPlaceholderData &&
    last.isStale === standing.isStale &&
    last.isEnabled === standing.isEnabled &&
    last.isFetchedAfterMount === standing.isFetchedAfterMount
  ) {
    return last
  }
  const isPending = status === 'pending'
  const isError = status === 'error'
  const isFetching = fetchStatus === 'fetching'
  return {
    status,
    fetchStatus,
    data,
    dataUpdatedAt: state.dataUpdatedAt,
    error,
    errorUpdatedAt: state.errorUpdatedAt,
    errorUpdateCount: state.errorUpdateCount,
    failureCount: state.fetchFailureCount,
    failureReason: state.fetchFailureReason,
    isFetched,
    isPlaceholderData,
    isStale: standing.isStale,
    isEnabled: standing.isEnabled,
    isFetchedAfterMount: standing.isFetchedAfterMount,
    isPending,
    isError,
    isFetching,
    isSuccess: status === 'success',
    isPaused: fetchStatus === 'paused',
    isLoading: isPending && isFetching,
    isInitialLoading: isPending && isFetching,
    isRefetching: !isPending && isFetching,
    isLoadingError: isError && data === undefined,
    isRefetchError: isError && data !== undefined,
    refetch: standing.refetch,
  }
}
