import type { QueryClient } from '../client/query-client.js'
import type { FetchInterceptor } from '../fetching/fetch.js'
import { hashKey } from '../keys/hash.js'
import { KeyIndex } from '../keys/key-index.js'
import { checkFilters, checkFiltersObject, checkKey } from '../misuse.js'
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
  [...queries].sort((a, b) => a.serial - b.serial)

/** Holds a client's queries, and knows without a scan which are observed, fetching or paused. */
export class QueryCache extends EventCache<
  QueryCacheConfig,
  QueryCacheNotifyEvent,
  FetchInterceptor
> {
  /** @internal */
  readonly fetchingQueries = new Set<AnyQuery>()
  /** @internal Those that focus and reconnection concern: the observed and the paused. */
  readonly attended = new Set<AnyQuery>()
  /** @internal Whether any entry has had its own `queryKeyHashFn`. */
  declare hasOwnHashes?: boolean
  /** @internal Hears of each look-up that finds an entry. */
  declare onRead?: (query: AnyQuery) => void
  readonly #queries = new Map<string, AnyQuery>()
  readonly #index = new KeyIndex<AnyQuery>()
  #added = 0

  /** The entry for these options, which is made if there is none. */
  build<Fetched = unknown, Failure = DefaultError, Data = Fetched, Key extends QueryKey = QueryKey>(
    client: QueryClient,
    given: WithRequired<QueryOptions<Fetched, Failure, Data, Key>, 'queryKey'>,
    state?: QueryState<Data, Failure>,
  ): Query<Fetched, Failure, Data, Key> {
    const options = client.defaultQueryOptions(given)
    const { queryKey, queryHash } = options
    let query = this.#queries.get(queryHash)
    if (query) this.onRead?.(query)
    else {
      if (process.env.NODE_ENV !== 'production') checkKey(queryKey)
      this.add((query = new Query({ client, queryKey, queryHash, options, state })))
    }
    return query
  }

  add(query: AnyQuery): void {
    if (this.#queries.has(query.queryHash)) return
    this.#queries.set(query.queryHash, query)
    this.#index.add(query)
    query.serial = ++this.#added
    if (query.state.fetchStatus !== 'idle') this.refile(query)
    query.scheduleCollection()
    this.notify({ type: 'added', query })
  }

  remove(query: AnyQuery): void {
    if (this.#queries.get(query.queryHash) !== query) return
    this.#queries.delete(query.queryHash)
    this.#index.delete(query)
    query.serial = 0
    this.refile(query)
    query.destroy()
    this.notify({ type: 'removed', query })
  }

  clear(): void {
    batch(() => this.getAll().forEach((query) => this.remove(query)))
  }

  get<Fetched = unknown, Failure = DefaultError, Data = Fetched, Key extends QueryKey = QueryKey>(
    queryHash: string,
  ): Query<Fetched, Failure, Data, Key> | undefined {
    return this.#queries.get(queryHash)
  }

  getAll(): Array<Query> {
    return [...this.#queries.values()]
  }

  /** The first match. Unlike elsewhere, `exact` is on by default. */
  find<Fetched = unknown, Failure = DefaultError, Data = Fetched>(
    filters: WithRequired<QueryFilters, 'queryKey'>,
  ): Query<Fetched, Failure, Data> | undefined {
    if (process.env.NODE_ENV !== 'production') checkFiltersObject(filters)
    return this.findAll({ exact: true, ...filters })[0] as AnyQuery
  }

  /** Every match, in the order in which they were added. */
  findAll(filters: QueryFilters<any> = {}): Array<Query> {
    if (process.env.NODE_ENV !== 'production') checkFilters(filters)
    return [...this.#candidates(filters)].filter((query) => matchQuery(filters, query))
  }

  onFocus(): void {
    batch(() => inOrder(this.attended).forEach((query) => query.onFocus()))
  }

  onOnline(): void {
    batch(() => inOrder(this.attended).forEach((query) => query.onOnline()))
  }

  /** @internal Files a query anew, after a change of its observers or its `fetchStatus`. */
  refile(query: AnyQuery): void {
    const status = query.isCached && query.state.fetchStatus
    if (status === 'fetching') this.fetchingQueries.add(query)
    else this.fetchingQueries.delete(query)
    if (status === 'paused' || (status && query.getObserversCount())) this.attended.add(query)
    else this.attended.delete(query)
  }

  /** A short list that holds every match, from whichever index says most about these filters. */
  #candidates({ queryKey, exact, fetchStatus }: QueryFilters): Iterable<AnyQuery> {
    if (fetchStatus === 'fetching') return inOrder(this.fetchingQueries)
    // An entry's own hash function may equate any two keys, so then no index can rule it out.
    if (queryKey && exact && !this.hasOwnHashes) {
      const query = this.get(hashKey(queryKey))
      return query ? [query] : []
    }
    return this.#index.narrow(exact ? undefined : queryKey, this.#queries)
  }
}
