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
  queryCache?: QueryCache
  mutationCache?: MutationCache
  defaultOptions?: DefaultOptions
}

export interface DefaultOptions<Failure = DefaultError> {
  queries?: OmitKeyof<QueryObserverOptions<unknown, Failure>, 'suspense' | 'queryKey'>
  mutations?: MutationObserverOptions<unknown, Failure, unknown, unknown>
  hydrate?: HydrateOptions['defaultOptions']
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
  initialPageParam?: never
  /** Cached data that is younger than this is returned without a request. */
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
  select?: (data: Cached) => Data
}

export interface EnsureQueryDataOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
  PageParam = never,
> extends FetchQueryOptions<Fetched, Failure, Data, Key, PageParam> {
  /** Also refetch stale data, in the background. */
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
> = FetchInfiniteQueryOptions<Page, Failure, Data, Key, PageParam> & { revalidateIfStale?: boolean }
