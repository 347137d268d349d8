import type { InfiniteData, InfiniteQueryPageParamsOptions } from '../fetching/pages.js'
import type { DehydrateOptions } from '../hydration/dehydrate.js'
import type { HydrateOptions } from '../hydration/hydrate.js'
import type { MutationCache } from '../mutations/mutation-cache.js'
import type { MutationObserverOptions } from '../mutations/mutation-options.js'
import type { QueryObserverOptions } from '../observers/observer-options.js'
import type { RefetchOptions } from '../observers/query-result.js'
import type { QueryCache } from '../queries/query-cache.js'
import type { QueryFilters, QueryTypeFilter } from '../queries/query-filters.js'
import type { QueryOptions, StaleTimeFunction } from '../queries/query-options.js'
import type { DefaultError, QueryKey } from '../register.js'
import type { OmitKeyof, WithRequired } from '../type-operators.js'

export interface QueryClientConfig {
  /** Holds the queries. Pass your own to give it callbacks. By default a new one is made. */
  queryCache?: QueryCache
  /** Holds the mutations. Pass your own to give it callbacks. By default a new one is made. */
  mutationCache?: MutationCache
  /**
   * Options for every query and mutation. Their own options, and the defaults for their key, come
   * first.
   */
  defaultOptions?: DefaultOptions
}

export interface DefaultOptions<Failure = DefaultError> {
  /** Options for every query. */
  queries?: OmitKeyof<QueryObserverOptions<unknown, Failure>, 'suspense' | 'queryKey'>
  /** Options for every mutation. */
  mutations?: MutationObserverOptions<unknown, Failure, unknown, unknown>
  /** Options for every call of `hydrate`. */
  hydrate?: HydrateOptions['defaultOptions']
  /** Options for every call of `dehydrate`. */
  dehydrate?: DehydrateOptions
}

export type Updater<Input, Output> = Output | ((input: Input) => Output)

export interface InvalidateQueryFilters<Key extends QueryKey = QueryKey> extends QueryFilters<Key> {
  /** Which of the invalidated queries are refetched now. By default, the active ones. */
  refetchType?: QueryTypeFilter | 'none'
}
export interface RefetchQueryFilters<Key extends QueryKey = QueryKey> extends QueryFilters<Key> {}
export interface InvalidateOptions extends RefetchOptions {}
export interface ResetOptions extends RefetchOptions {}

export interface FetchQueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
  PageParam = never,
> extends WithRequired<QueryOptions<Fetched, Failure, Data, Key, PageParam>, 'queryKey'> {
  /** Only an infinite query has one: load that with `infiniteQuery`. */
  initialPageParam?: never
  /**
   * Cached data that is younger than this is returned without a request. The default is 0, and
   * `'static'` takes data of any age.
   */
  staleTime?: StaleTimeFunction<Fetched, Failure, Data, Key>
}

export interface QueryExecuteOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Cached = Fetched,
  Key extends QueryKey = QueryKey,
  PageParam = never,
> extends FetchQueryOptions<Fetched, Failure, Cached, Key, PageParam> {
  /** Derives what the promise gives. The cache keeps the whole data. */
  select?: (data: Cached) => Data
}

export interface EnsureQueryDataOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
  PageParam = never,
> extends FetchQueryOptions<Fetched, Failure, Data, Key, PageParam> {
  /** Also refetch stale data, in the background. The default is `false`. */
  revalidateIfStale?: boolean
}

type Paged<Options, Page, PageParam> = Omit<Options, 'initialPageParam'> &
  Omit<InfiniteQueryPageParamsOptions<Page, PageParam>, 'getPreviousPageParam'> & {
    /** How many pages to load. By default as many as are cached, or one. */
    pages?: number
  }

export type FetchInfiniteQueryOptions<
  Page = unknown,
  Failure = DefaultError,
  Data = Page,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = Paged<
  FetchQueryOptions<Page, Failure, InfiniteData<Data, PageParam>, Key, PageParam>,
  Page,
  PageParam
>

export type InfiniteQueryExecuteOptions<
  Page = unknown,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = Paged<
  QueryExecuteOptions<Page, Failure, Data, InfiniteData<Page, PageParam>, Key, PageParam>,
  Page,
  PageParam
>

export type EnsureInfiniteQueryDataOptions<
  Page = unknown,
  Failure = DefaultError,
  Data = Page,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = FetchInfiniteQueryOptions<Page, Failure, Data, Key, PageParam> & {
  /** Also refetch stale data, in the background. The default is `false`. */
  revalidateIfStale?: boolean
}
