import type { FetchStatus, QueryStatus } from '../queries/query-state.js'
import type { DefaultError } from '../register.js'
import type { Narrowed } from '../type-operators.js'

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

type Is<Actual, Expected> = Actual extends Expected ? true : false

/** The fields that follow from a status, and from where the data comes. */
type Case<
  Status extends QueryStatus,
  Source extends 'none' | 'cache' | 'placeholder',
  Data,
  Failure,
> = {
  status: Status
  data: Data
  error: Failure
  isPending: Is<Status, 'pending'>
  isSuccess: Is<Status, 'success'>
  isError: Is<Status, 'error'>
  isLoadingError: Is<[Status, Source], ['error', 'none']>
  isRefetchError: Is<[Status, Source], ['error', 'cache']>
  isPlaceholderData: Is<Source, 'placeholder'>
}

export type Pending = Case<'pending', 'none', undefined, null>
export type Loading = Pending & { isLoading: true }
export type LoadingError<Failure> = Case<'error', 'none', undefined, Failure> & { isLoading: false }
export type RefetchError<Data, Failure> = Case<'error', 'cache', Data, Failure> & {
  isLoading: false
}
export type Success<Data> = Case<'success', 'cache', Data, null> & { isLoading: false }
export type Placeholder<Data> = Case<'success', 'placeholder', Data, null> & { isLoading: false }

export interface QueryObserverPendingResult<
  Data = unknown,
  Failure = DefaultError,
> extends Narrowed<QueryObserverBaseResult<Data, Failure>, Pending> {}

export interface QueryObserverLoadingResult<
  Data = unknown,
  Failure = DefaultError,
> extends Narrowed<QueryObserverBaseResult<Data, Failure>, Loading> {}

export interface QueryObserverLoadingErrorResult<
  Data = unknown,
  Failure = DefaultError,
> extends Narrowed<QueryObserverBaseResult<Data, Failure>, LoadingError<Failure>> {}

export interface QueryObserverRefetchErrorResult<
  Data = unknown,
  Failure = DefaultError,
> extends Narrowed<QueryObserverBaseResult<Data, Failure>, RefetchError<Data, Failure>> {}

export interface QueryObserverSuccessResult<
  Data = unknown,
  Failure = DefaultError,
> extends Narrowed<QueryObserverBaseResult<Data, Failure>, Success<Data>> {}

export interface QueryObserverPlaceholderResult<
  Data = unknown,
  Failure = DefaultError,
> extends Narrowed<QueryObserverBaseResult<Data, Failure>, Placeholder<Data>> {}

export type DefinedQueryObserverResult<Data = unknown, Failure = DefaultError> =
  QueryObserverRefetchErrorResult<Data, Failure> | QueryObserverSuccessResult<Data, Failure>

/** What an observer shows. Checking `status` or one of its flags narrows `data` and `error`. */
export type QueryObserverResult<Data = unknown, Failure = DefaultError> =
  | DefinedQueryObserverResult<Data, Failure>
  | QueryObserverLoadingErrorResult<Data, Failure>
  | QueryObserverLoadingResult<Data, Failure>
  | QueryObserverPendingResult<Data, Failure>
  | QueryObserverPlaceholderResult<Data, Failure>
