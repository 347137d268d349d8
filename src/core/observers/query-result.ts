import type { FetchStatus, QueryStatus } from '../queries/query-state.js'
import type { DefaultError } from '../register.js'

export interface ResultOptions {
  /** Reject if the fetch fails. By default the promise resolves either way. */
  throwOnError?: boolean
}

export interface RefetchOptions extends ResultOptions {
  /** Replace a refetch that is running (the default), or with `false`, join it. */
  cancelRefetch?: boolean
}

export interface QueryObserverBaseResult<Data = unknown, Failure = DefaultError> {
  status: QueryStatus
  fetchStatus: FetchStatus
  data: Data | undefined
  dataUpdatedAt: number
  error: Failure | null
  errorUpdatedAt: number
  errorUpdateCount: number
  /** Failed attempts of the latest fetch. */
  failureCount: number
  failureReason: Failure | null
  /** There is no data yet, whether or not it is being fetched. */
  isPending: boolean
  isSuccess: boolean
  isError: boolean
  /** The first load is running: pending and fetching. */
  isLoading: boolean
  /** @deprecated Use `isLoading`. */
  isInitialLoading: boolean
  isFetching: boolean
  isRefetching: boolean
  isPaused: boolean
  isFetched: boolean
  isFetchedAfterMount: boolean
  /** It failed, and there is no data. */
  isLoadingError: boolean
  /** It failed, and there is data from before. */
  isRefetchError: boolean
  isPlaceholderData: boolean
  isStale: boolean
  isEnabled: boolean
  refetch: (options?: RefetchOptions) => Promise<QueryObserverResult<Data, Failure>>
}

// Each case is spelt out. Working them out with `Omit` would cost an editor that work again for each
// type of data, and lose the fields' comments.

/** There is no data yet. */
export interface QueryObserverPendingResult<
  Data = unknown,
  Failure = DefaultError,
> extends QueryObserverBaseResult<Data, Failure> {
  status: 'pending'
  data: undefined
  error: null
  isPending: true
  isSuccess: false
  isError: false
  isLoadingError: false
  isRefetchError: false
  isPlaceholderData: false
}

/** There is no data yet, and the first load is running. */
export interface QueryObserverLoadingResult<
  Data = unknown,
  Failure = DefaultError,
> extends QueryObserverBaseResult<Data, Failure> {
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
}

/** The first load failed. */
export interface QueryObserverLoadingErrorResult<
  Data = unknown,
  Failure = DefaultError,
> extends QueryObserverBaseResult<Data, Failure> {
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
}

/** A fetch failed, and there is data from before. */
export interface QueryObserverRefetchErrorResult<
  Data = unknown,
  Failure = DefaultError,
> extends QueryObserverBaseResult<Data, Failure> {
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
export interface QueryObserverSuccessResult<
  Data = unknown,
  Failure = DefaultError,
> extends QueryObserverBaseResult<Data, Failure> {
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
}

/** There is no data yet, and `placeholderData` stands in for it. */
export interface QueryObserverPlaceholderResult<
  Data = unknown,
  Failure = DefaultError,
> extends QueryObserverBaseResult<Data, Failure> {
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
}

export type DefinedQueryObserverResult<Data = unknown, Failure = DefaultError> =
  QueryObserverRefetchErrorResult<Data, Failure> | QueryObserverSuccessResult<Data, Failure>

/** What an observer shows. Checking `status` or one of its flags narrows `data` and `error`. */
export type QueryObserverResult<Data = unknown, Failure = DefaultError> =
  | DefinedQueryObserverResult<Data, Failure>
  | QueryObserverLoadingErrorResult<Data, Failure>
  | QueryObserverLoadingResult<Data, Failure>
  | QueryObserverPendingResult<Data, Failure>
  | QueryObserverPlaceholderResult<Data, Failure>
