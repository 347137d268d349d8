import type { DefaultError } from '../register.js'
import type { Narrowed } from '../type-operators.js'
import type {
  Loading,
  LoadingError,
  Pending,
  Placeholder,
  QueryObserverBaseResult,
  RefetchError,
  RefetchOptions,
  Success,
} from './query-result.js'

export interface FetchNextPageOptions extends RefetchOptions {}
export interface FetchPreviousPageOptions extends RefetchOptions {}

export interface InfiniteQueryObserverBaseResult<
  Data = unknown,
  Failure = DefaultError,
> extends QueryObserverBaseResult<Data, Failure> {
  fetchNextPage: (
    options?: FetchNextPageOptions,
  ) => Promise<InfiniteQueryObserverResult<Data, Failure>>
  fetchPreviousPage: (
    options?: FetchPreviousPageOptions,
  ) => Promise<InfiniteQueryObserverResult<Data, Failure>>
  hasNextPage: boolean
  hasPreviousPage: boolean
  isFetchingNextPage: boolean
  isFetchingPreviousPage: boolean
  isFetchNextPageError: boolean
  isFetchPreviousPageError: boolean
}

type WithoutPageError<Data, Failure, Pinned> = Narrowed<
  InfiniteQueryObserverBaseResult<Data, Failure>,
  Pinned & { isFetchNextPageError: false; isFetchPreviousPageError: false }
>

export interface InfiniteQueryObserverPendingResult<
  Data = unknown,
  Failure = DefaultError,
> extends WithoutPageError<Data, Failure, Pending> {}

export interface InfiniteQueryObserverLoadingResult<
  Data = unknown,
  Failure = DefaultError,
> extends WithoutPageError<Data, Failure, Loading> {}

export interface InfiniteQueryObserverLoadingErrorResult<
  Data = unknown,
  Failure = DefaultError,
> extends WithoutPageError<Data, Failure, LoadingError<Failure>> {}

export interface InfiniteQueryObserverRefetchErrorResult<
  Data = unknown,
  Failure = DefaultError,
> extends Narrowed<InfiniteQueryObserverBaseResult<Data, Failure>, RefetchError<Data, Failure>> {}

export interface InfiniteQueryObserverSuccessResult<
  Data = unknown,
  Failure = DefaultError,
> extends WithoutPageError<Data, Failure, Success<Data>> {}

export interface InfiniteQueryObserverPlaceholderResult<
  Data = unknown,
  Failure = DefaultError,
> extends WithoutPageError<Data, Failure, Placeholder<Data>> {}

export type DefinedInfiniteQueryObserverResult<Data = unknown, Failure = DefaultError> =
  | InfiniteQueryObserverRefetchErrorResult<Data, Failure>
  | InfiniteQueryObserverSuccessResult<Data, Failure>

export type InfiniteQueryObserverResult<Data = unknown, Failure = DefaultError> =
  | DefinedInfiniteQueryObserverResult<Data, Failure>
  | InfiniteQueryObserverLoadingErrorResult<Data, Failure>
  | InfiniteQueryObserverLoadingResult<Data, Failure>
  | InfiniteQueryObserverPendingResult<Data, Failure>
  | InfiniteQueryObserverPlaceholderResult<Data, Failure>
