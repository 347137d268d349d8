import { hashKey } from '../keys/hash.js'
import { KeyIndex } from '../keys/key-index.js'
import { warnOfBlindHash, warnOfOddFilters, warnOfOddKey } from '../misuse.js'
import type { DefaultError, QueryKey } from '../register.js'
import { EventCache } from '../runtime/event-cache.js'
import { batch } from '../runtime/notify.js'
import { originalMethods } from '../runtime/overrides.js'
import type { AnyQueryObserver, QueryClient } from '../upper-types.js'
import type { WithRequired } from '../type-operators.js'
import { matchQuery, type QueryFilters } from './query-filters.js'
import type { QueryOptions } from './query-options.js'
import type { QueryAction, QueryState } from './query-state.js'
import { type AnyQuery, Query } from './query.js'

type UnknownQuery = Query<unknown, unknown, unknown>

/** Callbacks that run once for each fetch of any query, however many observers it has. */
export interface QueryCacheConfig {
  /** Runs once for each fetch that succeeds, however many components use it. */
  onSuccess?: (data: unknown, query: UnknownQuery) => void
  /** Runs once for each fetch that fails, after its retries. */
  onError?: (error: DefaultError, query: UnknownQuery) => void
  /** Runs after `onSuccess` or `onError`. */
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
export class QueryCache extends EventCache<QueryCacheConfig, QueryCacheNotifyEvent> {
  /** @internal Whether any entry has had its own `queryKeyHashFn`. */
  hasOwnHashes = false
  /** @internal Moves a key's entry here from an older hash. `hydrate` sets it if it meets one. */
  migrateOldHash?: (queryKey: QueryKey, queryHash: string) => AnyQuery | undefined
  readonly #queries = new Map<string, AnyQuery>()
  readonly #index = new KeyIndex<AnyQuery>()
  readonly #fetching = new Set<AnyQuery>()
  /** Those that focus and reconnection concern: the observed and the paused. */
  readonly #attended = new Set<AnyQuery>()
  /** Removed entries that are still observed. Their observers move to the key's next entry. */
  readonly #orphans = new Map<string, Set<AnyQuery>>()
  #added = 0

  /** The entry for these options, which is made if there is none. */
  build<Fetched = unknown, Failure = DefaultError, Data = Fetched, Key extends QueryKey = QueryKey>(
    client: QueryClient,
    given: WithRequired<QueryOptions<Fetched, Failure, Data, Key>, 'queryKey'>,
    state?: QueryState<Data, Failure>,
  ): Query<Fetched, Failure, Data, Key> {
    const options = given._defaulted && given.queryHash ? given : client.defaultQueryOptions(given)
    const { queryKey } = options
    const queryHash = options.queryHash ?? (options.queryKeyHashFn || hashKey)(queryKey)
    const found = this.lookUp(queryKey, queryHash)
    if (found) return found
    if (process.env.NODE_ENV !== 'production') {
      warnOfOddKey(queryKey)
      warnOfBlindHash(queryKey, queryHash)
    }
    const query = new Query<Fetched, Failure, Data, Key>({
      client,
      queryKey,
      queryHash,
      options: options === given ? client.defaultQueryOptions(given) : options,
      state,
    })
    this.add(query)
    return query
  }

  add(query: AnyQuery): void {
    if (this.#queries.has(query.queryHash)) return
    this.#queries.set(query.queryHash, query)
    this.#index.add(query)
    query.serial = ++this.#added
    if (query.state.fetchStatus !== 'idle' || query.getObserversCount()) this.refile(query)
    query.scheduleCollection()
    this.notify({ type: 'added', query })
    if (this.#orphans.size) this.#handOver(query)
  }

  remove(query: AnyQuery): void {
    if (this.#queries.get(query.queryHash) !== query) return
    this.#queries.delete(query.queryHash)
    this.#index.delete(query)
    query.serial = 0
    this.refile(query)
    query.destroy()
    this.notify({ type: 'removed', query })
    query.onRemoved()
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
    given: WithRequired<QueryFilters, 'queryKey'>,
  ): Query<Fetched, Failure, Data> | undefined {
    if (process.env.NODE_ENV !== 'production') warnOfOddFilters(given)
    const filters = { exact: true, ...given }
    return this.#candidates(filters).find((query) => matchQuery(filters, query))
  }

  /** Every match, in the order in which they were added. */
  findAll(filters: QueryFilters<any> = {}): Array<Query> {
    if (process.env.NODE_ENV !== 'production') warnOfOddFilters(filters)
    return this.#candidates(filters).filter((query) => matchQuery(filters, query))
  }

  onFocus(): void {
    batch(() => this.attended().forEach((query) => query.onFocus()))
  }

  onOnline(): void {
    batch(() => this.attended().forEach((query) => query.onOnline()))
  }

  /** @internal The entry that someone is about to use. */
  lookUp(queryKey: QueryKey, queryHash: string): AnyQuery | undefined {
    const query: AnyQuery | undefined =
      this.get(queryHash) ?? this.migrateOldHash?.(queryKey, queryHash)
    query?.client.hookSlots.onRead?.(query)
    return query
  }

  /** @internal */
  fetchingQueries(): ReadonlySet<AnyQuery> {
    return this.#fetching
  }

  /** @internal */
  orphans(): Array<AnyQuery> {
    return [...this.#orphans.values()].flatMap((queries) => [...queries])
  }

  /** @internal */
  countFetching(): number {
    const isPlain = this.findAll === original.findAll && this.getAll === original.getAll
    return isPlain ? this.#fetching.size : this.findAll({ fetchStatus: 'fetching' }).length
  }

  /** @internal Whether a write may go straight to an entry that it has found. */
  hasPlainBuild(): boolean {
    return this.build === original.build
  }

  /** @internal */
  attended(): Array<AnyQuery> {
    return this.getAll === original.getAll ? inOrder(this.#attended) : this.getAll()
  }

  /** @internal Files a query anew, after a change of its observers or its `fetchStatus`. */
  refile(query: AnyQuery): void {
    const { isCached } = query
    const { fetchStatus } = query.state
    const isObserved = query.getObserversCount() > 0
    keepIf(isCached && fetchStatus === 'fetching', this.#fetching, query)
    keepIf(isCached && (isObserved || fetchStatus === 'paused'), this.#attended, query)
    if (isCached || !(isObserved || this.#orphans.size)) return
    const orphans = this.#orphans.get(query.queryHash) ?? new Set()
    keepIf(isObserved, orphans, query)
    if (orphans.size) this.#orphans.set(query.queryHash, orphans)
    else this.#orphans.delete(query.queryHash)
  }

  #handOver(next: AnyQuery): void {
    const orphans = this.#orphans.get(next.queryHash)
    this.#orphans.delete(next.queryHash)
    for (const orphan of orphans ?? []) if (orphan !== next) orphan.onSucceededBy(next)
  }

  /** A short list that holds every match, from whichever index says most about these filters. */
  #candidates({ queryKey, exact, fetchStatus }: QueryFilters): Array<AnyQuery> {
    if (this.getAll !== original.getAll) return this.getAll()
    if (fetchStatus === 'fetching') return inOrder(this.#fetching)
    // An entry's own hash function may equate any two keys, so then no index can rule it out.
    if (queryKey && exact && !this.hasOwnHashes) {
      const query = this.#queries.get(hashKey(queryKey))
      return query ? [query] : []
    }
    return [...this.#index.narrow(exact ? undefined : queryKey, this.#queries)]
  }
}

const original = /* @__PURE__ */ originalMethods(QueryCache)

function keepIf<Item>(belongs: boolean, items: Set<Item>, item: Item): void {
  if (belongs) items.add(item)
  else if (items.size) items.delete(item)
}
