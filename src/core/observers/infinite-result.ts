import type { DefaultError } from '../register.js'
import type { QueryObserverBaseResult, RefetchOptions } from './query-result.js'

export interface FetchNextPageOptions extends RefetchOptions {}
export interface FetchPreviousPageOptions extends RefetchOptions {}

export interface InfiniteQueryObserverBaseResult<
  Data = unknown,
  Failure = DefaultError,
> extends QueryObserverBaseResult<Data, Failure> {
  /** Loads the page after the last one. By default it replaces a fetch that is running. */
  fetchNextPage: (
    options?: FetchNextPageOptions,
  ) => Promise<InfiniteQueryObserverResult<Data, Failure>>
  /** Loads the page before the first one. By default it replaces a fetch that is running. */
  fetchPreviousPage: (
    options?: FetchPreviousPageOptions,
  ) => Promise<InfiniteQueryObserverResult<Data, Failure>>
  /** `getNextPageParam` gives something other than `null` or `undefined`. */
  hasNextPage: boolean
  /** `getPreviousPageParam` gives something other than `null` or `undefined`. */
  hasPreviousPage: boolean
  /** The request of `fetchNextPage` is running. */
  isFetchingNextPage: boolean
  /** The request of `fetchPreviousPage` is running. */
  isFetchingPreviousPage: boolean
  /** `error` is that of `fetchNextPage`. The pages that had loaded are still in `data`. */
  isFetchNextPageError: boolean
  /** `error` is that of `fetchPreviousPage`. The pages that had loaded are still in `data`. */
  isFetchPreviousPageError: boolean
}

// query-result.ts says why each case is spelt out.

/** There is no data yet. */
export interface InfiniteQueryObserverPendingResult<
  Data = unknown,
  Failure = DefaultError,
> extends InfiniteQueryObserverBaseResult<Data, Failure> {
  status: 'pending'
  data: undefined
  error: null
  isPending: true
  isSuccess: false
  isError: false
  isLoadingError: false
  isRefetchError: false
  isPlaceholderData: false
  isFetchNextPageError: false
  isFetchPreviousPageError: false
}

/** There is no data yet, and the first load is running. */
export interface InfiniteQueryObserverLoadingResult<
  Data = unknown,
  Failure = DefaultError,
> extends InfiniteQueryObserverBaseResult<Data, Failure> {
  status: 'pending'
  data: undefined
  error: null
  isPending: true
  isSuccess: false
  isError: false
  isLoading: true
  isLoadingError: false
  isRefetchError: false
  isPlaceholderData: false
  isFetchNextPageError: false
  isFetchPreviousPageError: false
}

/** The first load failed. */
export interface InfiniteQueryObserverLoadingErrorResult<
  Data = unknown,
  Failure = DefaultError,
> extends InfiniteQueryObserverBaseResult<Data, Failure> {
  status: 'error'
  data: undefined
  error: Failure
  isPending: false
  isSuccess: false
  isError: true
  isLoading: false
  isLoadingError: true
  isRefetchError: false
  isPlaceholderData: false
  isFetchNextPageError: false
  isFetchPreviousPageError: false
}

/** A fetch failed, and there is data from before. */
export interface InfiniteQueryObserverRefetchErrorResult<
  Data = unknown,
  Failure = DefaultError,
> extends InfiniteQueryObserverBaseResult<Data, Failure> {
  status: 'error'
  data: Data
  error: Failure
  isPending: false
  isSuccess: false
  isError: true
  isLoading: false
  isLoadingError: false
  isRefetchError: true
  isPlaceholderData: false
}

/** There is data. */
export interface InfiniteQueryObserverSuccessResult<
  Data = unknown,
  Failure = DefaultError,
> extends InfiniteQueryObserverBaseResult<Data, Failure> {
  status: 'success'
  data: Data
  error: null
  isPending: false
  isSuccess: true
  isError: false
  isLoading: false
  isLoadingError: false
  isRefetchError: false
  isPlaceholderData: false
  isFetchNextPageError: false
  isFetchPreviousPageError: false
}

/** There is no data yet, and `placeholderData` stands in for it. */
export interface InfiniteQueryObserverPlaceholderResult<
  Data = unknown,
  Failure = DefaultError,
> extends InfiniteQueryObserverBaseResult<Data, Failure> {
  status: 'success'
  data: Data
  error: null
  isPending: false
  isSuccess: true
  isError: false
  isLoading: false
  isLoadingError: false
  isRefetchError: false
  isPlaceholderData: true
  isFetchNextPageError: false
  isFetchPreviousPageError: false
}

export type DefinedInfiniteQueryObserverResult<Data = unknown, Failure = DefaultError> =
  | InfiniteQueryObserverRefetchErrorResult<Data, Failure>
  | InfiniteQueryObserverSuccessResult<Data, Failure>

export type InfiniteQueryObserverResult<Data = unknown, Failure = DefaultError> =
  | DefinedInfiniteQueryObserverResult<Data, Failure>
  | InfiniteQueryObserverLoadingErrorResult<Data, Failure>
  | InfiniteQueryObserverLoadingResult<Data, Failure>
  | InfiniteQueryObserverPendingResult<Data, Failure>
  | InfiniteQueryObserverPlaceholderResult<Data, Failure>
