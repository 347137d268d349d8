import type { InfiniteData, InfiniteQueryPageParamsOptions } from '../fetching/pages.js'
import type { QueryOptions, StaleTimeFunction } from '../queries/query-options.js'
import type { Query } from '../queries/query.js'
import type { DefaultError, QueryKey } from '../register.js'
import type { WithRequired } from '../type-operators.js'
import type { InfiniteQueryObserverResult } from './infinite-result.js'

type ValueOrOf<Value, Subject> = Value | ((query: Subject) => Value)
type NonFunction<Value> = Value extends Function ? never : Value
type WatchedProps = Array<keyof InfiniteQueryObserverResult> | 'all' | undefined
type DefaultedNames = 'throwOnError' | 'refetchOnReconnect' | 'queryHash'

export type QueryBooleanOption<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = boolean | ((query: Query<Fetched, Failure, Data, Key>) => boolean)

export type PlaceholderDataFunction<
  Fetched = unknown,
  Failure = DefaultError,
  Cached = Fetched,
  Key extends QueryKey = QueryKey,
> = (
  previousData: Cached | undefined,
  previousQuery: Query<Fetched, Failure, Cached, Key> | undefined,
) => Cached | undefined

export type QueriesPlaceholderDataFunction<Cached> = (
  previousData: undefined,
  previousQuery: undefined,
) => Cached | undefined

export type NotifyOnChangeProps = WatchedProps | (() => WatchedProps)

export type ThrowOnError<Fetched, Failure, Cached, Key extends QueryKey> =
  boolean | ((error: Failure, query: Query<Fetched, Failure, Cached, Key>) => boolean)

/** The options of one user of a query. */
export interface QueryObserverOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Cached = Fetched,
  Key extends QueryKey = QueryKey,
  PageParam = never,
> extends QueryOptions<Fetched, Failure, Cached, Key, PageParam> {
  // With a bare `Key`, TypeScript 5.7 and older infer a tagged key, which the callbacks do not take.
  /** Names the data. It holds everything that `queryFn` depends on. */
  queryKey: Key & {}
  /**
   * Whether the query fetches by itself. `false`, `null`, `0` and `''` stop it. The default, also
   * for `undefined`, is `true`.
   */
  enabled?: QueryBooleanOption<Fetched, Failure, Cached, Key> | null | 0 | ''
  /**
   * Milliseconds for which data is fresh, and so is not fetched again. The default is 0. `Infinity`
   * lasts until an invalidation, and `'static'` outlasts that too.
   */
  staleTime?: StaleTimeFunction<Fetched, Failure, Cached, Key>
  /** Milliseconds between polls, or `false` (the default) for none. */
  refetchInterval?: ValueOrOf<number | false | undefined, Query<Fetched, Failure, Cached, Key>>
  /** Keep polling while the app has no focus. The default is `false`. */
  refetchIntervalInBackground?: boolean
  /**
   * When the page is shown again, `true` (the default) refetches stale data, and `'always'` fresh
   * data too.
   */
  refetchOnWindowFocus?: ValueOrOf<boolean | 'always', Query<Fetched, Failure, Cached, Key>>
  /**
   * When the network returns, `true` refetches stale data, and `'always'` fresh data too. The
   * default is `true`, unless `networkMode` is `'always'`.
   */
  refetchOnReconnect?: ValueOrOf<boolean | 'always', Query<Fetched, Failure, Cached, Key>>
  /**
   * When a component mounts, `true` (the default) refetches stale data, and `'always'` fresh data
   * too.
   */
  refetchOnMount?: ValueOrOf<boolean | 'always', Query<Fetched, Failure, Cached, Key>>
  /** Whether a query whose first load failed is tried again on mount. By default it is. */
  retryOnMount?: QueryBooleanOption<Fetched, Failure, Cached, Key>
  /** The fields whose changes are notified. By default, those that have been read. */
  notifyOnChangeProps?: NotifyOnChangeProps
  /** Throw the error to the nearest error boundary. The default is `false`. */
  throwOnError?: ThrowOnError<Fetched, Failure, Cached, Key>
  /** Derives what this observer sees. It runs again only when it or the data changes. */
  select?: (data: Cached) => Data
  /** Set by the suspense hooks. Call one of those, such as `useSuspenseQuery`, to suspend. */
  suspense?: boolean
  /** Shown while there is no data, and never cached. */
  placeholderData?:
    | NonFunction<Cached>
    | PlaceholderDataFunction<NonFunction<Cached>, Failure, NonFunction<Cached>, Key>
  /** For adapters: show the fetch that subscribing will start, or show none while restoring. */
  _optimisticResults?: 'optimistic' | 'isRestoring'
}

export type DefaultedQueryObserverOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Cached = Fetched,
  Key extends QueryKey = QueryKey,
> = WithRequired<QueryObserverOptions<Fetched, Failure, Data, Cached, Key>, DefaultedNames>

export interface InfiniteQueryObserverOptions<
  Page = unknown,
  Failure = DefaultError,
  Data = Page,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>
  extends
    QueryObserverOptions<Page, Failure, Data, InfiniteData<Page, PageParam>, Key, PageParam>,
    InfiniteQueryPageParamsOptions<Page, PageParam> {}

export type DefaultedInfiniteQueryObserverOptions<
  Page = unknown,
  Failure = DefaultError,
  Data = Page,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = WithRequired<InfiniteQueryObserverOptions<Page, Failure, Data, Key, PageParam>, DefaultedNames>

export type AnyObserverOptions = QueryObserverOptions<any, any, any, any, any>

/** As `placeholderData`, shows the last key's data while the next key's loads. */
export function keepPreviousData<Data>(previousData: Data | undefined): Data | undefined {
  return previousData
}

/** Evaluates a `throwOnError` option. */
export function shouldThrowError<Decide extends (...args: Array<any>) => boolean>(
  throwOnError: boolean | Decide | undefined,
  params: Parameters<Decide>,
): boolean {
  return typeof throwOnError === 'function' ? throwOnError(...params) : !!throwOnError
}
