import type {
  DefaultError,
  QueryFunction,
  QueryKey,
  QueryKeyWithDataTag,
  QueryObserverOptions,
} from '../../../core/index.js'
import type { MaybeInitialData, WithInitialData } from '../../common/initial-data.js'

/** The options that plain and infinite queries share. */
export interface CreateBaseQueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Cached = Fetched,
  Key extends QueryKey = QueryKey,
> extends QueryObserverOptions<Fetched, Failure, Data, Cached, Key> {}

/** The options of `injectQuery`. */
export interface CreateQueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> extends Omit<CreateBaseQueryOptions<Fetched, Failure, Data, Fetched, Key>, 'suspense'> {}

/** A query's options, perhaps without `initialData`. */
export type UndefinedInitialDataOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = CreateQueryOptions<Fetched, Failure, Data, Key> & MaybeInitialData<Fetched>

/** A query's options, whose `queryFn` is not `skipToken`. */
export type UnusedSkipTokenOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = Omit<CreateQueryOptions<Fetched, Failure, Data, Key>, 'queryFn'> & {
  /** Loads the data. It throws on failure, and never gives `undefined`. */
  queryFn?: QueryFunction<Fetched, Key>
}

/** A query's options, with `initialData`. */
export type DefinedInitialDataOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = UnusedSkipTokenOptions<Fetched, Failure, Data, Key> & {
  initialData: WithInitialData<Fetched>['initialData']
}

/** Declares a query for reuse, say in a service. Its key carries the data's type to `getQueryData`. */
export function queryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: DefinedInitialDataOptions<Fetched, Failure, Data, Key>,
): DefinedInitialDataOptions<Fetched, Failure, Data, Key> &
  QueryKeyWithDataTag<Key, Fetched, Failure>
export function queryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: UnusedSkipTokenOptions<Fetched, Failure, Data, Key>,
): UnusedSkipTokenOptions<Fetched, Failure, Data, Key> & QueryKeyWithDataTag<Key, Fetched, Failure>
export function queryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: UndefinedInitialDataOptions<Fetched, Failure, Data, Key>,
): UndefinedInitialDataOptions<Fetched, Failure, Data, Key> &
  QueryKeyWithDataTag<Key, Fetched, Failure>
export function queryOptions(options: unknown): unknown {
  return options
}
