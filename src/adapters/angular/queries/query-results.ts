import type {
  DefaultError,
  DefinedInfiniteQueryObserverResult,
  DefinedQueryObserverResult,
  InfiniteQueryObserverResult,
  QueryObserverResult,
} from '../../../core/index.js'
import type { NarrowedBy, SignalFields } from '../binding/signal-fields.js'

type InStatus<Status, Data, Failure> = CreateBaseQueryResult<
  Data,
  Failure,
  Extract<QueryObserverResult<Data, Failure>, { status: Status }>
>

/** The status signals of a query. In `if (query.isSuccess())`, `query.data()` is defined. */
export interface BaseQueryNarrowing<Data = unknown, Failure = DefaultError> {
  /** There is data, so `data()` is defined. */
  isSuccess: (
    this: CreateBaseQueryResult<Data, Failure>,
  ) => this is InStatus<'success', Data, Failure>
  /** The latest fetch failed, so `error()` is not `null`. */
  isError: (this: CreateBaseQueryResult<Data, Failure>) => this is InStatus<'error', Data, Failure>
  /** There is no data yet, whether or not it is being fetched. */
  isPending: (
    this: CreateBaseQueryResult<Data, Failure>,
  ) => this is InStatus<'pending', Data, Failure>
}

/** A query's result as signals, in any of the states in `State`. */
export type CreateBaseQueryResult<
  Data = unknown,
  Failure = DefaultError,
  State = QueryObserverResult<Data, Failure>,
> = NarrowedBy<BaseQueryNarrowing<Data, Failure>, State>

/** What `injectQuery` returns. */
export type CreateQueryResult<Data = unknown, Failure = DefaultError> = CreateBaseQueryResult<
  Data,
  Failure
>

/** What `injectQuery` returns when it has `initialData`. */
export type DefinedCreateQueryResult<
  Data = unknown,
  Failure = DefaultError,
  State = DefinedQueryObserverResult<Data, Failure>,
> = CreateBaseQueryResult<Data, Failure, State>

/** What `injectInfiniteQuery` returns. */
export type CreateInfiniteQueryResult<Data = unknown, Failure = DefaultError> = BaseQueryNarrowing<
  Data,
  Failure
> &
  SignalFields<InfiniteQueryObserverResult<Data, Failure>>

/** What `injectInfiniteQuery` returns when it has `initialData`. */
export type DefinedCreateInfiniteQueryResult<
  Data = unknown,
  Failure = DefaultError,
  State = DefinedInfiniteQueryObserverResult<Data, Failure>,
> = SignalFields<State>
