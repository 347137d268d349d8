import type { DefaultError, QueryBooleanOption, QueryKey } from '../../core/index.js'
import type { QueryKeyWithDataTag, QueryObserverOptions } from '../../core/index.js'
import type { MaybeInitialData, WithInitialData } from '../common/initial-data.js'
import type { KeyedFields, MaybeRef, MaybeRefOrGetter } from './reactive-types.js'
import type { PlainKey, ShallowOption } from './reactive-types.js'

/** `enabled`: a value, a ref, a getter, or a function of the query. */
export type VueQueryEnabledOption<Fetched, Failure, Cached, Key extends QueryKey> =
  MaybeRefOrGetter<boolean | undefined> | QueryBooleanOption<Fetched, Failure, Cached, Key>

/** A query's options, in which the key and `enabled` may be reactive. */
export type QueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Cached = Fetched,
  Key extends QueryKey = QueryKey,
> = Omit<
  QueryObserverOptions<Fetched, Failure, Data, Cached, PlainKey<Key>>,
  'queryKey' | 'enabled'
> &
  ShallowOption & {
    /** Names the data. It holds everything that `queryFn` depends on. */
    queryKey: MaybeRefOrGetter<Key>
    /** Whether the query fetches by itself. The default is `true`. */
    enabled?: VueQueryEnabledOption<Fetched, Failure, Cached, PlainKey<Key>>
  }

type QueryFields<Fetched, Failure, Data, Cached, Key extends QueryKey> = KeyedFields<
  QueryObserverOptions<Fetched, Failure, Data, Cached, PlainKey<Key>>,
  Key
> &
  ShallowOption

/** The options of `useQuery`: any of them may be reactive. */
export type UseQueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Cached = Fetched,
  Key extends QueryKey = QueryKey,
> = MaybeRef<QueryFields<Fetched, Failure, Data, Cached, Key>>

/** The options of `useQuery`, perhaps without `initialData`. */
export type UndefinedInitialQueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = UseQueryOptions<Fetched, Failure, Data, Fetched, Key> & MaybeInitialData<Fetched>

/** The options of `useQuery`, with `initialData`. */
export type DefinedInitialQueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = UseQueryOptions<Fetched, Failure, Data, Fetched, Key> & WithInitialData<Fetched>

type Tagged<Fetched, Failure, Data, Key extends QueryKey> = Omit<
  QueryOptions<Fetched, Failure, Data, Fetched, Key>,
  'queryKey'
> &
  QueryKeyWithDataTag<Key, Fetched, Failure>

/** What `queryOptions` returns without `initialData`. */
export type UndefinedInitialQueryOptionsWithDataTag<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = Tagged<Fetched, Failure, Data, Key> & MaybeInitialData<Fetched>

/** What `queryOptions` returns with `initialData`. */
export type DefinedInitialQueryOptionsWithDataTag<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = Tagged<Fetched, Failure, Data, Key> & WithInitialData<Fetched>

/** Declares a query for reuse. Its key carries the data's type to `getQueryData` and the like. */
export function queryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: DefinedInitialQueryOptions<Fetched, Failure, Data, Key>,
): DefinedInitialQueryOptionsWithDataTag<Fetched, Failure, Data, Key>
export function queryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: UndefinedInitialQueryOptions<Fetched, Failure, Data, Key>,
): UndefinedInitialQueryOptionsWithDataTag<Fetched, Failure, Data, Key>
export function queryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: () => DefinedInitialQueryOptions<Fetched, Failure, Data, Key>,
): () => DefinedInitialQueryOptionsWithDataTag<Fetched, Failure, Data, Key>
export function queryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: () => UndefinedInitialQueryOptions<Fetched, Failure, Data, Key>,
): () => UndefinedInitialQueryOptionsWithDataTag<Fetched, Failure, Data, Key>
export function queryOptions(options: unknown): unknown {
  return options
}
