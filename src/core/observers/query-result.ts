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
  /** `'pending'` until there is data, `'error'` after a failed fetch, and else `'success'`. */
  status: QueryStatus
  /** Whether a request is running: `'fetching'`, `'paused'` or `'idle'`. */
  fetchStatus: FetchStatus
  /**
   * The latest data, through `select`. It is `undefined` until some has come, and outlasts a failed
   * refetch.
   */
  data: Data | undefined
  /** When the data came, in epoch milliseconds, or 0. */
  dataUpdatedAt: number
  /** Why the latest fetch failed, once its retries were used up, or `null`. */
  error: Failure | null
  /** When a fetch last failed, in epoch milliseconds, or 0. */
  errorUpdatedAt: number
  /** How many fetches have failed. Retries do not count. */
  errorUpdateCount: number
  /** Failed attempts of the latest fetch. */
  failureCount: number
  /** The error of the latest failed attempt, also while it is being retried. */
  failureReason: Failure | null
  /** There is no data yet, whether or not it is being fetched. */
  isPending: boolean
  /** `status` is `'success'`, so `data` is defined. */
  isSuccess: boolean
  /** `status` is `'error'`. `data` may still hold what came before. */
  isError: boolean
  /** The first load is running: pending and fetching. */
  isLoading: boolean
  /** @deprecated Use `isLoading`. */
  isInitialLoading: boolean
  /** A request is running or waiting to retry, whether it is the first or a refetch. */
  isFetching: boolean
  /** It is fetching behind data that already shows. Loading a further page does not count. */
  isRefetching: boolean
  /** A fetch waits for the network, or a retry waits for the app to have focus. */
  isPaused: boolean
  /** The entry has had a reply, a write or a failure. `initialData` does not count. */
  isFetched: boolean
  /** Like `isFetched`, but only since this observer began to use the key. */
  isFetchedAfterMount: boolean
  /** It failed, and there is no data. */
  isLoadingError: boolean
  /** It failed, and there is data from before. */
  isRefetchError: boolean
  /** `data` is the `placeholderData`, and the real data has not come yet. */
  isPlaceholderData: boolean
  /**
   * The data is missing, invalidated or older than `staleTime`. A disabled query is never stale.
   */
  isStale: boolean
  /** The `enabled` option, or `skipToken`, does not keep it from fetching. */
  isEnabled: boolean
  /**
   * Fetches again, even if the data is fresh or `enabled` is false. Resolves with the new result.
   */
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
