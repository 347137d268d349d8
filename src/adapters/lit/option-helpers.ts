import type {
  DefaultError,
  MutationObserverOptions,
  QueryFunction,
  QueryKey,
  QueryKeyWithDataTag,
  QueryObserverOptions,
} from '../../core/index.js'
import type { WithInitialData } from '../common/initial-data.js'
import type { UndefinedInitialDataOptions } from '../common/option-helpers.js'

/** A query's options, whose `queryFn` is not `skipToken` and so may be called. */
export type UnusedSkipTokenOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = Omit<QueryObserverOptions<Fetched, Failure, Data, Fetched, Key>, 'queryFn'> & {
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

/** Declares a query for reuse. Its key carries the data's type to `getQueryData` and the like. */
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

/** Declares a mutation for reuse, with its types inferred. */
export function mutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(
  options: MutationObserverOptions<Data, Failure, Variables, Context>,
): MutationObserverOptions<Data, Failure, Variables, Context> {
  return options
}
