import type { CancelOptions } from '../fetching/cancelled-error.js'
import type { InfiniteData } from '../fetching/pages.js'
import type { InferDataFromTag, InferErrorFromTag } from '../keys/data-tag.js'
import { checkFiltersObject } from '../misuse.js'
import type { MutationFilters } from '../mutations/mutation-filters.js'
import { staleTimeOf } from '../observers/fetch-rules.js'
import type { AnyObserverOptions } from '../observers/observer-options.js'
import type { RefetchOptions } from '../observers/query-result.js'
import type { QueryFilters, QueryTypeFilter } from '../queries/query-filters.js'
import type { SetDataOptions } from '../queries/query-options.js'
import type { QueryState } from '../queries/query-state.js'
import type { AnyQuery } from '../queries/query.js'
import type { DefaultError, QueryKey } from '../register.js'
import { batch } from '../runtime/notify.js'
import { noop, resolve } from '../values.js'
import { ClientBase } from './client-base.js'
import type {
  EnsureInfiniteQueryDataOptions,
  EnsureQueryDataOptions,
  FetchInfiniteQueryOptions,
  FetchQueryOptions,
  InfiniteQueryExecuteOptions,
  InvalidateOptions,
  InvalidateQueryFilters,
  QueryExecuteOptions,
  RefetchQueryFilters,
  ResetOptions,
  Updater,
} from './client-options.js'
import { refetchAll } from './refetching.js'

type EachNoInfer<Union> = Union extends unknown ? NoInfer<Union> : never

export interface InvalidationOptions extends RefetchOptions {
  /** When the server's data changed, on the clock that tabs share, if that was earlier than now. */
  asOf?: number
}

export type InvalidationListener = (
  queries: Array<AnyQuery>,
  filters: Array<QueryFilters<any>>,
  refetches: boolean,
  options?: InvalidationOptions,
) => void

const asInfinite = (options: object): any => ({ ...options, _type: 'infinite' })

/** Reads, writes, fetches and invalidates cached data. An app has one; a server, one per request. */
export class QueryClient extends ClientBase {
  /** @internal */
  declare onInvalidate?: InvalidationListener

  /** How many matching queries are fetching. */
  isFetching(filters?: Omit<QueryFilters, 'fetchStatus'>): number {
    if (filters && process.env.NODE_ENV !== 'production') checkFiltersObject(filters)
    return filters
      ? this.getQueryCache().findAll({ ...filters, fetchStatus: 'fetching' }).length
      : this.getQueryCache().fetchingQueries.size
  }

  /** How many matching mutations are pending. */
  isMutating<Filters extends MutationFilters<any, any> = MutationFilters<any, any>>(
    filters?: NoInfer<Omit<Filters, 'status'>>,
  ): number {
    return this.getMutationCache().findAll({ ...filters, status: 'pending' }).length
  }

  /** A key's data as components see it, pending optimistic edits included. */
  getQueryData<
    Fallback = unknown,
    Key extends QueryKey = QueryKey,
    Data = InferDataFromTag<Fallback, Key>,
  >(queryKey: Key): Data | undefined {
    return this.lookUp(queryKey)?.visibleData
  }

  getQueriesData<Data = unknown, Filters extends QueryFilters<any> = QueryFilters>(
    filters: Filters,
  ): Array<[QueryKey, Data | undefined]> {
    return this.getQueryCache()
      .findAll(filters)
      .map((query: AnyQuery) => [query.queryKey, query.visibleData])
  }

  getQueryState<
    Fallback = unknown,
    FallbackFailure = DefaultError,
    Key extends QueryKey = QueryKey,
    Data = InferDataFromTag<Fallback, Key>,
    Failure = InferErrorFromTag<FallbackFailure, Key>,
  >(queryKey: Key): QueryState<Data, Failure> | undefined {
    return this.lookUp(queryKey)?.state
  }

  /** Writes a key's data, making its entry if need be. `undefined` leaves everything as it is. */
  setQueryData<
    Fallback = unknown,
    Key extends QueryKey = QueryKey,
    Data = InferDataFromTag<Fallback, Key>,
  >(
    queryKey: Key,
    updater: Updater<
      InferDataFromTag<NoInfer<Fallback>, Key> | undefined,
      EachNoInfer<Data> | undefined
    >,
    options?: SetDataOptions,
  ): NoInfer<Data> | undefined {
    return this.#write(this.lookUp(queryKey), queryKey, updater, options)
  }

  setQueriesData<Data, Filters extends QueryFilters<any> = QueryFilters>(
    filters: Filters,
    updater: Updater<NoInfer<Data> | undefined, NoInfer<Data> | undefined>,
    options?: SetDataOptions,
  ): Array<[QueryKey, Data | undefined]> {
    return batch(() =>
      this.getQueryCache()
        .findAll(filters)
        .map((query) => [query.queryKey, this.#write(query, query.queryKey, updater, options)]),
    )
  }

  /** Marks the matching queries stale, and refetches the active ones. */
  invalidateQueries<Key extends QueryKey = QueryKey>(
    filters?: InvalidateQueryFilters<Key>,
    options?: InvalidateOptions,
  ): Promise<void> {
    const queries = this.getQueryCache().findAll(filters)
    // `refetchType` stands in for `type` in picking what to refetch.
    const due =
      filters?.type && filters.refetchType
        ? this.getQueryCache().findAll({ ...filters, type: 'all' })
        : queries
    return this.invalidateAll(queries, due, filters?.refetchType ?? filters?.type, options, [
      filters ?? {},
    ])
  }

  refetchQueries<Key extends QueryKey = QueryKey>(
    filters?: RefetchQueryFilters<Key>,
    options?: RefetchOptions,
  ): Promise<void> {
    return refetchAll(this.getQueryCache().findAll(filters), 'all', options)
  }

  /** Stops the matching queries' fetches, and by default puts their state back as it was. */
  cancelQueries<Key extends QueryKey = QueryKey>(
    filters?: QueryFilters<Key>,
    options?: CancelOptions,
  ): Promise<void> {
    const cancel = (query: AnyQuery): Promise<void> => query.cancel({ revert: true, ...options })
    return Promise.all(batch(() => this.getQueryCache().findAll(filters).map(cancel))).then(noop)
  }

  /** Puts the matching queries back to their first state, and refetches the active ones. */
  resetQueries<Key extends QueryKey = QueryKey>(
    filters?: QueryFilters<Key>,
    options?: ResetOptions,
  ): Promise<void> {
    const queries = this.getQueryCache().findAll(filters)
    return batch(() => {
      for (const query of queries) query.reset()
      return refetchAll(queries, 'active', options)
    })
  }

  removeQueries<Key extends QueryKey = QueryKey>(filters?: QueryFilters<Key>): void {
    batch(() =>
      this.getQueryCache()
        .findAll(filters)
        .forEach((query) => this.getQueryCache().remove(query)),
    )
  }

  /** The cached data if it is fresh, else newly fetched data, through `select`. It does not retry by default. */
  async query<
    Fetched,
    Failure = DefaultError,
    Data = Fetched,
    Cached = Fetched,
    Key extends QueryKey = QueryKey,
    PageParam = never,
  >(given: QueryExecuteOptions<Fetched, Failure, Data, Cached, Key, PageParam>): Promise<Data> {
    const options = this.defaultQueryOptions(given)
    const data = await this.#freshData(options)
    return options.select ? options.select(data) : data
  }

  /** Like `query`, without `select`. */
  fetchQuery<
    Fetched,
    Failure = DefaultError,
    Data = Fetched,
    Key extends QueryKey = QueryKey,
    PageParam = never,
  >(options: FetchQueryOptions<Fetched, Failure, Data, Key, PageParam>): Promise<Data> {
    return this.#freshData(this.defaultQueryOptions(options))
  }

  /** Like `fetchQuery`, but it gives nothing and never rejects. */
  prefetchQuery<
    Fetched = unknown,
    Failure = DefaultError,
    Data = Fetched,
    Key extends QueryKey = QueryKey,
  >(options: FetchQueryOptions<Fetched, Failure, Data, Key>): Promise<void> {
    return this.fetchQuery(options).then(noop, noop)
  }

  /** The cached data however old it is. It fetches only if there is none. */
  ensureQueryData<Fetched, Failure = DefaultError, Data = Fetched, Key extends QueryKey = QueryKey>(
    options: EnsureQueryDataOptions<Fetched, Failure, Data, Key>,
  ): Promise<Data> {
    const { data } = this.getQueryCache().build(this, options).state
    if (data === undefined) return this.fetchQuery(options)
    if (options.revalidateIfStale) void this.prefetchQuery(options)
    return Promise.resolve(data)
  }

  infiniteQuery<
    Page,
    Failure = DefaultError,
    Data = InfiniteData<Page>,
    Key extends QueryKey = QueryKey,
    PageParam = unknown,
  >(
    options: InfiniteQueryExecuteOptions<Page, Failure, Data, Key, PageParam>,
  ): Promise<[Data] extends [InfiniteData<Page>] ? InfiniteData<Page, PageParam> : Data> {
    return this.query(asInfinite(options))
  }

  fetchInfiniteQuery<
    Page,
    Failure = DefaultError,
    Data = Page,
    Key extends QueryKey = QueryKey,
    PageParam = unknown,
  >(
    options: FetchInfiniteQueryOptions<Page, Failure, Data, Key, PageParam>,
  ): Promise<InfiniteData<Data, PageParam>> {
    return this.fetchQuery(asInfinite(options))
  }

  prefetchInfiniteQuery<
    Page,
    Failure = DefaultError,
    Data = Page,
    Key extends QueryKey = QueryKey,
    PageParam = unknown,
  >(options: FetchInfiniteQueryOptions<Page, Failure, Data, Key, PageParam>): Promise<void> {
    return this.prefetchQuery(asInfinite(options))
  }

  ensureInfiniteQueryData<
    Page,
    Failure = DefaultError,
    Data = Page,
    Key extends QueryKey = QueryKey,
    PageParam = unknown,
  >(
    options: EnsureInfiniteQueryDataOptions<Page, Failure, Data, Key, PageParam>,
  ): Promise<InfiniteData<Data, PageParam>> {
    return this.ensureQueryData(asInfinite(options))
  }

  /** @internal */
  invalidateAll(
    queries: Array<AnyQuery>,
    due = queries,
    type: QueryTypeFilter | 'none' = 'active',
    options?: InvalidationOptions,
    filters: Array<QueryFilters<any>> = [],
  ): Promise<void> {
    return batch(() => {
      this.onInvalidate?.(queries, filters, type !== 'none', options)
      for (const query of queries) query.invalidate()
      if (type === 'none') return Promise.resolve()
      return this.refetchInvalidated(() => refetchAll(due, type, options, 'invalidation'))
    })
  }

  /** @internal Runs the refetch that an invalidation calls for. A framework's client may put it off. */
  protected refetchInvalidated(refetch: () => Promise<void>): Promise<void> {
    return refetch()
  }

  #write(
    found: AnyQuery | undefined,
    queryKey: QueryKey,
    updater: unknown,
    options: SetDataOptions | undefined,
  ): any {
    const data = resolve(updater, found?.state.data)
    if (data === undefined) return undefined
    const query = found?.isCached ? found : this.getQueryCache().build(this, { queryKey })
    return query.setData(data, { updatedAt: options?.updatedAt, manual: true })
  }

  #freshData(options: AnyObserverOptions): Promise<any> {
    options.retry ??= false
    const query = this.getQueryCache().build(this, options)
    return query.isStaleByTime(staleTimeOf(options, query))
      ? query.fetch(options)
      : Promise.resolve(query.state.data)
  }
}
