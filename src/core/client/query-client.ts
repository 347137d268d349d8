import type { CancelOptions } from '../fetching/cancelled-error.js'
import type { InfiniteData } from '../fetching/pages.js'
import type { InferDataFromTag, InferErrorFromTag } from '../keys/data-tag.js'
import { warnOfOddFilters } from '../misuse.js'
import type { MutationFilters } from '../mutations/mutation-filters.js'
import type { AnyObserverOptions } from '../observers/observer-options.js'
import type { RefetchOptions } from '../observers/query-result.js'
import type { QueryFilters, QueryTypeFilter } from '../queries/query-filters.js'
import { type SetDataOptions, staleTimeOf } from '../queries/query-options.js'
import type { QueryState } from '../queries/query-state.js'
import type { AnyQuery } from '../queries/query.js'
import type { DefaultError, QueryKey } from '../register.js'
import { batch } from '../runtime/notify.js'
import { originalMethods } from '../runtime/overrides.js'
import { noop } from '../values.js'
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
import { type Invalidation, refetchAll } from './invalidation.js'

type EachNoInfer<Union> = Union extends unknown ? NoInfer<Union> : never

const asInfinite = (options: object): any => ({ ...options, _type: 'infinite' })

/** Reads, writes, fetches and invalidates cached data. An app has one; a server, one per request. */
export class QueryClient extends ClientBase {
  /** How many matching queries are fetching. */
  isFetching(filters?: Omit<QueryFilters, 'fetchStatus'>): number {
    if (filters && process.env.NODE_ENV !== 'production') warnOfOddFilters(filters)
    return filters
      ? this.getQueryCache().findAll({ ...filters, fetchStatus: 'fetching' }).length
      : this.getQueryCache().countFetching()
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
      .map((query: AnyQuery) => [query.unedited(), query.visibleData])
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
    const cache = this.getQueryCache()
    const found = this.lookUp(queryKey)
    const data: any = dataToWrite(found, updater)
    if (data === undefined) return undefined
    const isAtHand = found?.isCached && cache.hasPlainBuild()
    const query = isAtHand ? found : cache.build(this, this.defaultQueryOptions({ queryKey }))
    return write(query, data, options)
  }

  setQueriesData<Data, Filters extends QueryFilters<any> = QueryFilters>(
    filters: Filters,
    updater: Updater<NoInfer<Data> | undefined, NoInfer<Data> | undefined>,
    options?: SetDataOptions,
  ): Array<[QueryKey, Data | undefined]> {
    return batch(() =>
      this.getQueryCache()
        .findAll(filters)
        .map((query) => [query.unedited(), this.#writeTo(query, updater, options)]),
    )
  }

  /** Marks the matching queries stale, and refetches the active ones. */
  invalidateQueries<Key extends QueryKey = QueryKey>(
    filters?: InvalidateQueryFilters<Key>,
    options?: InvalidateOptions,
  ): Promise<void> {
    const queries = this.getQueryCache().findAll(filters)
    const { cancelRefetch, throwOnError } = options ?? {}
    const refetchType = filters?.refetchType ?? filters?.type ?? 'active'
    const invalidation = {
      queries,
      filters: [filters ?? {}],
      refetchType,
      cancelRefetch,
      throwOnError,
    }
    if (!this.invalidatesThroughRefetch()) {
      // `refetchType` stands in for `type` in picking what to refetch.
      const isWider = filters?.type && filters.refetchType
      const toRefetch = isWider
        ? this.getQueryCache().findAll({ ...filters, type: 'all' })
        : queries
      return this.applyInvalidation({ ...invalidation, toRefetch })
    }
    // Those that were matched as fresh are stale by the time of the refetch.
    const same = filters?.stale === false ? { predicate: isOneOf(queries) } : filters
    return this.#invalidateThen(invalidation, (type) =>
      this.refetchQueries<QueryKey>({ ...same, type }, options ?? {}),
    )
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
    const cancelled = batch(() => this.getQueryCache().findAll(filters).map(cancel))
    return Promise.all(cancelled).then(noop).catch(noop)
  }

  /** Puts the matching queries back to their first state, and refetches the active ones. */
  resetQueries<Key extends QueryKey = QueryKey>(
    filters?: QueryFilters<Key>,
    options?: ResetOptions,
  ): Promise<void> {
    const queries = this.getQueryCache().findAll(filters)
    return batch(() => {
      for (const query of queries) query.reset()
      if (this.#hasPlainRefetch()) return refetchAll(queries, 'active', options)
      return this.refetchQueries({ type: 'active', predicate: isOneOf(queries) }, options)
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
    const query = this.#entryToFetch(options)
    const data = isStaleFor(options, query) ? await query.fetch(options) : query.state.data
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
    const defaulted: AnyObserverOptions = this.defaultQueryOptions(options)
    const query = this.#entryToFetch(defaulted)
    return isStaleFor(defaulted, query) ? query.fetch(defaulted) : Promise.resolve(query.state.data)
  }

  /** Like `fetchQuery`, but it gives nothing and never rejects. */
  prefetchQuery<
    Fetched = unknown,
    Failure = DefaultError,
    Data = Fetched,
    Key extends QueryKey = QueryKey,
  >(options: FetchQueryOptions<Fetched, Failure, Data, Key>): Promise<void> {
    return this.fetchQuery(options).then(noop).catch(noop)
  }

  /** The cached data however old it is. It fetches only if there is none. */
  ensureQueryData<Fetched, Failure = DefaultError, Data = Fetched, Key extends QueryKey = QueryKey>(
    options: EnsureQueryDataOptions<Fetched, Failure, Data, Key>,
  ): Promise<Data> {
    const defaulted: AnyObserverOptions = this.defaultQueryOptions(options)
    const query = this.getQueryCache().build(this, defaulted)
    const { data } = query.state
    if (data === undefined) return this.fetchQuery(options)
    if (options.revalidateIfStale && isStaleFor(defaulted, query))
      void this.prefetchQuery(defaulted)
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
    return this.fetchInfiniteQuery(options).then(noop).catch(noop)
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
  applyInvalidation(invalidation: Invalidation): Promise<void> {
    const { queries, toRefetch = queries, cancelRefetch, throwOnError } = invalidation
    return this.#invalidateThen(invalidation, (type) =>
      refetchAll(toRefetch, type, { cancelRefetch, throwOnError }, 'invalidation'),
    )
  }

  /** @internal Runs the refetch that an invalidation calls for. A framework's client may put it off. */
  protected refetchInvalidated(refetch: () => Promise<void>): Promise<void> {
    return refetch()
  }

  /** @internal */
  protected invalidatesThroughRefetch(): boolean {
    return !this.#hasPlainRefetch()
  }

  #invalidateThen(
    invalidation: Invalidation,
    refetch: (type: QueryTypeFilter) => Promise<void>,
  ): Promise<void> {
    const { queries, refetchType = 'active' } = invalidation
    return batch(() => {
      this.hookSlots.onInvalidate?.(invalidation)
      for (const query of queries) query.invalidate()
      if (refetchType === 'none') return Promise.resolve()
      return this.refetchInvalidated(() => refetch(refetchType))
    })
  }

  #hasPlainRefetch(): boolean {
    return this.refetchQueries === original.refetchQueries
  }

  #hasPlainWrite(): boolean {
    return (
      this.setQueryData === original.setQueryData &&
      this.hasPlainDefaults() &&
      this.getQueryCache().hasPlainBuild()
    )
  }

  #writeTo(query: AnyQuery, updater: any, options: SetDataOptions | undefined): any {
    const key = query.unedited()
    // An entry that has a hash function of its own cannot be reached by its key.
    if (!query.isCached || (!this.#hasPlainWrite() && this.lookUp(key) === query)) {
      return this.setQueryData(key, updater, options)
    }
    const data = dataToWrite(query, updater)
    return data === undefined ? undefined : write(query, data, options)
  }

  #entryToFetch(options: AnyObserverOptions): AnyQuery {
    options.retry ??= false
    return this.getQueryCache().build(this, options)
  }
}

const original = /* @__PURE__ */ originalMethods(QueryClient)

/** An updater is given the confirmed data. A value may have been made from what shows. */
function dataToWrite(query: AnyQuery | undefined, updater: unknown): unknown {
  if (typeof updater === 'function') return updater(query?.state.data)
  return query?.liftOverlay ? query.liftOverlay(updater) : updater
}

function write(query: AnyQuery, data: unknown, options: SetDataOptions | undefined): any {
  return query.setData(data, options ? { ...options, manual: true } : { manual: true })
}

function isStaleFor(options: AnyObserverOptions, query: AnyQuery): boolean {
  return query.isStaleByTime(staleTimeOf(options, query))
}

function isOneOf(queries: Array<AnyQuery>): (query: AnyQuery) => boolean {
  const members = new Set(queries)
  return (query) => members.has(query)
}
