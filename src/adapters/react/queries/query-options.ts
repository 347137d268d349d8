import type {
  DefaultError,
  QueryFunction,
  QueryKey,
  QueryKeyWithDataTag,
  QueryObserverOptions,
} from '../../../core/index.js'
import type { MaybeInitialData, WithInitialData } from '../../common/initial-data.js'
import type { RunnableOptions, SeededOptions } from './option-parameters.js'

export interface UseBaseQueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Cached = Fetched,
  Key extends QueryKey = QueryKey,
> extends QueryObserverOptions<Fetched, Failure, Data, Cached, Key> {
  /** With `false` it reads the cache, but neither fetches nor follows changes. By default `true`. */
  subscribed?: boolean
}

export interface UseQueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> extends Omit<UseBaseQueryOptions<Fetched, Failure, Data, Fetched, Key>, 'suspense'> {}

export type AnyUseBaseQueryOptions = UseBaseQueryOptions<any, any, any, any, any>
export type AnyUseQueryOptions = UseQueryOptions<any, any, any, any>

/** Options whose `queryFn`, if there is one, is a function and not `skipToken`. */
export type UnusedSkipTokenOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = Omit<UseQueryOptions<Fetched, Failure, Data, Key>, 'queryFn'> & {
  /** Loads the data. It throws on failure, and never gives `undefined`. */
  queryFn?: QueryFunction<Fetched, Key>
}

/** Options whose `initialData` makes sure that there is always data. */
export type DefinedInitialDataOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = UnusedSkipTokenOptions<Fetched, Failure, Data, Key> & {
  initialData: WithInitialData<Fetched>['initialData']
}

/** Options of a query that may start without data. */
export type UndefinedInitialDataOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = UseQueryOptions<Fetched, Failure, Data, Key> & {
  initialData?: MaybeInitialData<Fetched>['initialData']
}

/**
 * Declares a query once, for hooks and client methods alike. Its `queryKey` carries the data's
 * type, so `client.getQueryData(options.queryKey)` is typed.
 */
export function queryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: SeededOptions<Fetched, Failure, Data, Key>,
): DefinedInitialDataOptions<Fetched, Failure, Data, Key> &
  QueryKeyWithDataTag<Key, Fetched, Failure>
export function queryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: RunnableOptions<Fetched, Failure, Data, Key>,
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
