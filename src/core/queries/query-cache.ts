import type { QueryClient } from '../client/query-client.js'
import type { FetchInterceptor } from '../fetching/fetch.js'
import { hashKey } from '../keys/hash.js'
import { KeyIndex } from '../keys/key-index.js'
import { checkFilters, rejectKey } from '../misuse.js'
import type { AnyQueryObserver } from '../observers/query-observer.js'
import type { DefaultError, QueryKey } from '../register.js'
import { EventCache } from '../runtime/event-cache.js'
import { batch } from '../runtime/notify.js'
import type { WithRequired } from '../type-operators.js'
import { matchQuery, type QueryFilters } from './query-filters.js'
import type { QueryOptions } from './query-options.js'
import type { QueryAction, QueryState } from './query-state.js'
import { type AnyQuery, Query } from './query.js'

type UnknownQuery = Query<unknown, unknown, unknown>

/** Callbacks that run once for each fetch of any query, however many observers it has. */
export interface QueryCacheConfig {
  onSuccess?: (data: unknown, query: UnknownQuery) => void
  onError?: (error: DefaultError, query: UnknownQuery) => void
  onSettled?: (data: unknown | undefined, error: DefaultError | null, query: UnknownQuery) => void
}

export type QueryCacheNotifyEvent =
  | { type: 'added'; query: AnyQuery }
  | { type: 'removed'; query: AnyQuery }
  | { type: 'updated'; query: AnyQuery; action: QueryAction<any, any> }
  | { type: 'observerAdded'; query: AnyQuery; observer: AnyQueryObserver }
  | { type: 'observerRemoved'; query: AnyQuery; observer: AnyQueryObserver }
  | { type: 'observerResultsUpdated'; query: AnyQuery }
  | { type: 'observerOptionsUpdated'; query: AnyQuery; observer: AnyQueryObserver }

const inOrder = (queries: Iterable<AnyQuery>): Array<AnyQuery> =>
  [...queries].sort((a, b) => a.order - b.order)

/** Holds a client's queries, and knows without a scan which are observed, fetching or paused. */
export class QueryCache extends EventCache<QueryCacheNotifyEvent, FetchInterceptor> {
  config: QueryCacheConfig
  /** @internal */
  readonly observed = new Set<AnyQuery>()
  /** @internal */
  readonly fetching = new Set<AnyQuery>()
  /** @internal */
  readonly paused = new Set<AnyQuery>()
  /** @internal Whether any entry has had its own `queryKeyHashFn`. */
  hasOwnHashes = false
  readonly #index = new KeyIndex<AnyQuery>()
  #added = 0

  constructor(config: QueryCacheConfig = {}) {
    super()
    this.config = config
  }

  /** The entry for these options, which is made if there is none. */
  build<Fetched = unknown, Failure = DefaultError, Data = Fetched, Key extends QueryKey = QueryKey>(
    client: QueryClient,
    given: WithRequired<QueryOptions<Fetched, Failure, Data, Key>, 'queryKey'>,
    state?: QueryState<Data, Failure>,
  ): Query<Fetched, Failure, Data, Key> {
    const options = client.defaultQueryOptions(given)
    const { queryKey, queryHash } = options
    let query = this.#index.byHash.get(queryHash)
    if (!query) {
      if (!Array.isArray(queryKey) && process.env.NODE_ENV !== 'production') rejectKey(queryKey)
      this.add((query = new Query({ client, queryKey, queryHash, options, state })))
    }
    return query
  }

  add(query: AnyQuery): void {
    if (this.#index.byHash.has(query.queryHash)) return
    this.#index.add(query)
    query.order = this.#added++
    if (query.state.fetchStatus !== 'idle') this.trackFetchStatus(query)
    query.scheduleCollection()
    this.notify({ type: 'added', query })
  }

  remove(query: AnyQuery): void {
    if (this.#index.byHash.get(query.queryHash) !== query) return
    this.#index.delete(query)
    query.order = -1
    this.observed.delete(query)
    this.trackFetchStatus(query)
    query.destroy()
    this.notify({ type: 'removed', query })
  }

  clear(): void {
    batch(() => this.getAll().forEach((query) => this.remove(query)))
  }

  get<Fetched = unknown, Failure = DefaultError, Data = Fetched, Key extends QueryKey = QueryKey>(
    queryHash: string,
  ): Query<Fetched, Failure, Data, Key> | undefined {
    return this.#index.byHash.get(queryHash)
  }

  getAll(): Array<Query> {
    return [...this.#index.byHash.values()]
  }

  /** The first match. Unlike elsewhere, `exact` is on by default. */
  find<Fetched = unknown, Failure = DefaultError, Data = Fetched>(
    filters: WithRequired<QueryFilters, 'queryKey'>,
  ): Query<Fetched, Failure, Data> | undefined {
    if (process.env.NODE_ENV !== 'production') checkFilters(filters)
    const exactly = { exact: true, ...filters }
    for (const query of this.#candidates(exactly)) if (matchQuery(exactly, query)) return query
    return undefined
  }

  /** Every match, in the order in which they were added. */
  findAll(filters: QueryFilters<any> = {}): Array<Query> {
    if (process.env.NODE_ENV !== 'production') checkFilters(filters)
    return [...this.#candidates(filters)].filter((query) => matchQuery(filters, query))
  }

  onFocus(): void {
    batch(() => this.#awake().forEach((query) => query.onFocus()))
  }

  onOnline(): void {
    batch(() => this.#awake().forEach((query) => query.onOnline()))
  }

  /** @internal */
  trackFetchStatus(query: AnyQuery): void {
    this.fetching.delete(query)
    this.paused.delete(query)
    const { fetchStatus } = query.state
    if (query.isCached && fetchStatus !== 'idle') this[fetchStatus]?.add(query)
  }

  #awake(): Array<AnyQuery> {
    return inOrder(new Set([...this.observed, ...this.paused]))
  }

  /** A short list that holds every match, from whichever index says most about these filters. */
  #candidates({ queryKey, exact, fetchStatus, type }: QueryFilters): Iterable<AnyQuery> {
    if (fetchStatus && fetchStatus !== 'idle') return inOrder(this[fetchStatus])
    if (queryKey && !exact) return this.#index.narrow(queryKey)
    // An entry's own hash function may equate any two keys, so then no index can rule it out.
    if (queryKey && !this.hasOwnHashes) {
      const query = this.get(hashKey(queryKey))
      return query ? [query] : []
    }
    return type === 'active' ? inOrder(this.observed) : this.#index.byHash.values()
  }
}
