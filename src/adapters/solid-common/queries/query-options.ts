import type {
  DefaultError,
  QueryKey,
  QueryKeyWithDataTag,
  QueryObserverOptions as CoreOptions,
} from '../../../core/index.js'
import type { MaybeInitialData, WithInitialData } from '../../common/initial-data.js'
import type { Accessor } from '../runtime.js'

export interface ReconcileOption<Data> {
  /**
   * A field's name, such as `'id'`, makes `data` fine-grained: objects with the same value there keep
   * their identity, and only changed fields notify. A function merges the old and the new data itself.
   */
  reconcile?: string | false | ((previous: Data | undefined, next: Data) => Data)
}

export interface StreamOption {
  /** On the server, holds the first flush of the stream until this query has settled. */
  deferStream?: boolean
}

/** An observer's options, with `reconcile`. */
export interface QueryObserverOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Cached = Fetched,
  Key extends QueryKey = QueryKey,
  PageParam = never,
>
  extends CoreOptions<Fetched, Failure, Data, Cached, Key, PageParam>, ReconcileOption<Data> {}

/** The options that plain and infinite queries share. */
export interface UseBaseQueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Cached = Fetched,
  Key extends QueryKey = QueryKey,
>
  extends QueryObserverOptions<Fetched, Failure, Data, Cached, Key>, StreamOption {}

/** A query's options. */
export interface QueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> extends UseBaseQueryOptions<Fetched, Failure, Data, Fetched, Key> {}

/** The argument of `useQuery`. */
export type UseQueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = Accessor<QueryOptions<Fetched, Failure, Data, Key>>

/** The argument of `useQuery`, perhaps without `initialData`. */
export type UndefinedInitialDataOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = Accessor<QueryOptions<Fetched, Failure, Data, Key> & MaybeInitialData<Fetched>>

/** The argument of `useQuery`, with `initialData`. */
export type DefinedInitialDataOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = Accessor<QueryOptions<Fetched, Failure, Data, Key> & WithInitialData<Fetched>>

/** What `queryOptions` returns. It leaves out `reconcile`, so that it can be spread beside a `select`. */
export type DeclaredQueryOptions<
  Fetched,
  Failure,
  Data,
  Key extends QueryKey,
  HasInitialData = false,
> = Omit<
  QueryOptions<Fetched, Failure, Data, Key> &
    (HasInitialData extends true ? WithInitialData<Fetched> : MaybeInitialData<Fetched>),
  'reconcile'
> &
  QueryKeyWithDataTag<Key, Fetched, Failure>

/** Declares a query for reuse. Its key carries the data's type to `getQueryData` and the like. */
export function queryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: QueryOptions<Fetched, Failure, Data, Key> & WithInitialData<Fetched>,
): DeclaredQueryOptions<Fetched, Failure, Data, Key, true>
export function queryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: QueryOptions<Fetched, Failure, Data, Key> & MaybeInitialData<Fetched>,
): DeclaredQueryOptions<Fetched, Failure, Data, Key>
export function queryOptions(options: unknown): unknown {
  return options
}
