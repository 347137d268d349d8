import type { ShownState } from './projection.js'
import type { QueryObserverBaseResult } from './query-result.js'

type Result = QueryObserverBaseResult<any, any>

/** The result for a state, given what only its observer knows. */
export function describe(
  state: ShownState,
  isEnabled: boolean,
  isStale: boolean,
  isFetchedAfterMount: boolean,
  refetch: Result['refetch'],
): Result {
  const { status, fetchStatus, data } = state
  const isPending = status === 'pending'
  const isError = status === 'error'
  const isFetching = fetchStatus === 'fetching'
  return {
    data,
    status,
    fetchStatus,
    dataUpdatedAt: state.dataUpdatedAt,
    error: state.error,
    errorUpdateCount: state.errorUpdateCount,
    errorUpdatedAt: state.errorUpdatedAt,
    failureCount: state.fetchFailureCount,
    failureReason: state.fetchFailureReason,
    isFetched: state.dataUpdateCount + state.errorUpdateCount > 0,
    isFetchedAfterMount,
    isPlaceholderData: !!state.isPlaceholderData,
    isStale,
    isEnabled,
    isPending,
    isSuccess: status === 'success',
    isError,
    isFetching,
    isPaused: fetchStatus === 'paused',
    isLoading: isFetching && isPending,
    isInitialLoading: isFetching && isPending,
    isRefetching: isFetching && !isPending,
    isLoadingError: isError && data === undefined,
    isRefetchError: isError && data !== undefined,
    refetch,
  }
}
