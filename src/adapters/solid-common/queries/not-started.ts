import type { InfiniteQueryObserverResult } from '../../../core/index.js'

/** The result of a query whose options wait for other data, so that it has no observer yet. */
export function notStarted(): InfiniteQueryObserverResult {
  const stay = async () => notStarted()
  return {
    status: 'pending',
    fetchStatus: 'idle',
    data: undefined,
    dataUpdatedAt: 0,
    error: null,
    errorUpdatedAt: 0,
    errorUpdateCount: 0,
    failureCount: 0,
    failureReason: null,
    isPending: true,
    isSuccess: false,
    isError: false,
    isEnabled: false,
    isFetched: false,
    isFetchedAfterMount: false,
    isFetching: false,
    isInitialLoading: false,
    isLoading: false,
    isLoadingError: false,
    isPaused: false,
    isPlaceholderData: false,
    isRefetchError: false,
    isRefetching: false,
    isStale: false,
    hasNextPage: false,
    hasPreviousPage: false,
    isFetchingNextPage: false,
    isFetchingPreviousPage: false,
    isFetchNextPageError: false,
    isFetchPreviousPageError: false,
    refetch: stay,
    fetchNextPage: stay,
    fetchPreviousPage: stay,
  }
}
