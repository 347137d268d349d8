import type {
  DefaultError,
  InfiniteData,
  InfiniteQueryObserverOptions,
  QueryKey,
  QueryKeyWithDataTag,
  QueryObserverOptions,
  WithRequired,
} from '../../core/index.js'
import type { MaybeInitialData, WithInitialData } from './initial-data.js'
import type { UserMutationOptions } from './mutation-types.js'

// Return types here use only names that an entry exports. An app that emits declarations could not
// import any other for `export const options = queryOptions(...)`.

/** A query's options, with `initialData`. */
export type DefinedInitialDataOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = QueryObserverOptions<Fetched, Failure, Data, Fetched, Key> & {
  initialData: WithInitialData<Fetched>['initialData']
}

/** A query's options, perhaps without `initialData`. */
export type UndefinedInitialDataOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = QueryObserverOptions<Fetched, Failure, Data, Fetched, Key> & {
  initialData?: MaybeInitialData<Fetched>['initialData']
}

/** An infinite query's options, with `initialData`. */
export type DefinedInitialDataInfiniteOptions<
  Page = unknown,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = InfiniteQueryObserverOptions<Page, Failure, Data, Key, PageParam> & {
  initialData: WithInitialData<InfiniteData<Page, PageParam>>['initialData']
}

/** An infinite query's options, perhaps without `initialData`. */
export type UndefinedInitialDataInfiniteOptions<
  Page = unknown,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = InfiniteQueryObserverOptions<Page, Failure, Data, Key, PageParam> & {
  initialData?: MaybeInitialData<InfiniteData<Page, PageParam>>['initialData']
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
  options: UndefinedInitialDataOptions<Fetched, Failure, Data, Key>,
): UndefinedInitialDataOptions<Fetched, Failure, Data, Key> &
  QueryKeyWithDataTag<Key, Fetched, Failure>
export function queryOptions(options: unknown): unknown {
  return options
}

/** Declares an infinite query for reuse. Its key carries the type of its pages. */
export function infiniteQueryOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: DefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>,
): DefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam> &
  QueryKeyWithDataTag<Key, InfiniteData<Page>, Failure>
export function infiniteQueryOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: UndefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>,
): UndefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam> &
  QueryKeyWithDataTag<Key, InfiniteData<Page>, Failure>
export function infiniteQueryOptions(options: unknown): unknown {
  return options
}

/** Declares a mutation for reuse, with its types inferred. */
export function mutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(
  options: WithRequired<UserMutationOptions<Data, Failure, Variables, Context>, 'mutationKey'>,
): WithRequired<UserMutationOptions<Data, Failure, Variables, Context>, 'mutationKey'>
export function mutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(
  options: Omit<UserMutationOptions<Data, Failure, Variables, Context>, 'mutationKey'>,
): Omit<UserMutationOptions<Data, Failure, Variables, Context>, 'mutationKey'>
export function mutationOptions(options: unknown): unknown {
  return options
}
