import type { QueryClient } from '../client/query-client.js'
import type { CancelOptions } from '../fetching/cancelled-error.js'
import { Fetch, type FetchOptions } from '../fetching/fetch.js'
import { skipToken } from '../fetching/query-function.js'
import { mayStart } from '../fetching/retrying.js'
import { copyKey } from '../keys/copy.js'
import { isEnabled, staleTimeOf } from '../observers/fetch-rules.js'
import type { AnyQueryObserver } from '../observers/query-observer.js'
import type { DefaultError, QueryKey, QueryMeta } from '../register.js'
import { Collectable } from '../runtime/collectable.js'
import type { Deadlines } from '../runtime/deadlines.js'
import { batch } from '../runtime/notify.js'
import { guarded } from '../runtime/report.js'
import { noop, resolve } from '../values.js'
import type { QueryCache } from './query-cache.js'
import type { QueryOptions, SetDataOptions, StaleTime } from './query-options.js'
import { initialState, nextState, type QueryAction, type QueryState } from './query-state.js'
import { shareByOption } from './structural-sharing.js'

export type AnyQuery = Query<any, any, any, any>

interface QueryConfig<Fetched, Failure, Data, Key extends QueryKey> {
  client: QueryClient
  queryKey: Key
  queryHash: string
  options?: QueryOptions<Fetched, Failure, Data, Key>
  defaultOptions?: QueryOptions<Fetched, Failure, Data, Key>
  state?: QueryState<Data, Failure>
}

const update = (observer: AnyQueryObserver): void => observer.onQueryUpdate()

/** One entry of the cache: a key's state, its observers, and its running fetch. */
export class Query<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> extends Collectable {
  queryKey: Key
  queryHash: string
  options!: QueryOptions<Fetched, Failure, Data, Key>
  /** The confirmed state. Pending optimistic edits are never part of it. */
  state!: QueryState<Data, Failure>
  /** @internal The entry's place among all that were added to its cache, or -1 outside it. */
  order = -1
  /** @internal Whether the query function reads `signal`, as far as its last call showed. */
  isAbortable = false
  readonly #client: QueryClient
  #isInfinite = false
  // These are undefined while they have nothing to hold, which keeps an idle entry small.
  #observers?: Set<AnyQueryObserver>
  #fetch?: Fetch
  #seeded?: QueryState<Data, Failure>
  #overlay?: (confirmed: Data) => Data

  constructor(config: QueryConfig<Fetched, Failure, Data, Key>) {
    super()
    this.#client = config.client
    this.queryHash = config.queryHash
    this.queryKey = copyKey(config.queryKey)
    this.setOptions({ ...config.defaultOptions, ...config.options, queryKey: this.queryKey })
    this.state = config.state ?? this.resetState
  }

  get meta(): QueryMeta | undefined {
    return this.options.meta
  }

  get queryType(): 'infinite' | undefined {
    return this.#isInfinite ? 'infinite' : undefined
  }

  /** The running fetch's promise, the same one for as long as it runs. */
  get promise(): Promise<Data> | undefined {
    return this.#fetch?.promise as Promise<Data> | undefined
  }

  get observers(): Array<AnyQueryObserver> {
    return [...(this.#observers ?? [])]
  }

  /** The state that `reset` goes back to. */
  get resetState(): QueryState<Data, Failure> {
    return this.#seeded ?? initialState()
  }

  /** The data that observers see: the confirmed data, with any overlay applied. */
  get visibleData(): Data | undefined {
    const { data } = this.state
    return this.#overlay && data !== undefined ? this.#overlay(data) : data
  }

  get hasOverlay(): boolean {
    return !!this.#overlay
  }

  /** @internal */
  get client(): QueryClient {
    return this.#client
  }

  /** @internal */
  get cache(): QueryCache {
    return this.#client.getQueryCache()
  }

  /** @internal */
  get isCached(): boolean {
    return this.order >= 0
  }

  /** @internal */
  get currentFetch(): Fetch | undefined {
    return this.#fetch
  }

  /** @internal */
  get deadlines(): Deadlines {
    return this.#client.deadlines
  }

  setOptions(given: QueryOptions<Fetched, Failure, Data, Key> = {}): void {
    const options = (this.options = given._defaulted ? given : this.#withDefaults(given))
    this.keepFor(options.gcTime)
    if (options._type) this.#isInfinite = true
    if (options.queryKeyHashFn) this.cache.hasOwnHashes = true
    if (this.state?.data !== undefined) return

    const data = resolve(options.initialData) as Data | undefined
    if (data === undefined) return
    const dataUpdatedAt = resolve(options.initialDataUpdatedAt) ?? Date.now()
    this.#seeded = initialState(data, dataUpdatedAt)
    if (this.state) {
      this.setState({ data, dataUpdatedAt, error: null, isInvalidated: false, status: 'success' })
    }
  }

  setData(data: Data, options?: SetDataOptions & { manual: boolean }, isOutdated?: boolean): Data {
    const shared = shareByOption(this.options, this.state.data, data)
    const action: QueryAction<Data, Failure> = {
      type: 'success',
      data: shared,
      dataUpdatedAt: options?.updatedAt,
      manual: options?.manual,
    }
    this.dispatch(isOutdated ? { ...action, isOutdated } : action)
    return shared
  }

  setState(state: Partial<QueryState<Data, Failure>>): void {
    this.dispatch({ type: 'setState', state })
  }

  /** Lays a view over the confirmed data, or takes it away. It runs on each read, so memoise it. */
  setOverlay(overlay: ((confirmed: Data) => Data) | undefined): void {
    this.#overlay = overlay
    this.setState({})
  }

  invalidate(): void {
    if (this.#fetch) this.#fetch.isOutdated = true
    if (!this.state.isInvalidated) this.dispatch({ type: 'invalidate' })
  }

  /** Starts a fetch, or joins the one that is running. */
  fetch(
    options?: QueryOptions<Fetched, Failure, Data, Key>,
    request: FetchOptions<Fetched> = {},
  ): Promise<Data> {
    const { state } = this
    const running = this.#fetch?.isOver ? undefined : this.#fetch
    const replaces = request.cancelRefetch && state.data !== undefined
    if (running && !replaces && state.fetchStatus !== 'idle') return running.join(options)
    running?.cancel({ silent: true })

    if (options) this.setOptions(options)
    if (typeof this.options.queryFn !== 'function') {
      const able = this.#findObserver(({ options }) => typeof options.queryFn === 'function')
      if (able) this.setOptions(able.options)
    }
    const fetch = new Fetch(this, request)
    if (this.#fetch) this.#fetch.successor = fetch
    this.#fetch = fetch
    // One more page leaves the others as old as they are, so it answers no invalidation.
    const owesRefetch =
      running?.isOutdated || (running?.cause === 'invalidation' && state.isInvalidated)
    if (request.meta?.fetchMore && state.data !== undefined) {
      fetch.isPartial = true
      fetch.isOutdated = owesRefetch || (state.isInvalidated && !state.error)
      if (owesRefetch) fetch.join(undefined).catch(noop)
    }
    if (state.fetchStatus === 'idle' || state.fetchMeta !== request.meta) {
      this.dispatch({ type: 'fetch', meta: request.meta })
    }
    void fetch.run()
    return fetch.outcome
  }

  async cancel(options?: CancelOptions): Promise<void> {
    this.#fetch?.cancel(options)
  }

  reset(): void {
    this.destroy()
    this.setState(this.resetState)
    this.scheduleCollection()
  }

  /** Stops the entry's fetch and its timer. */
  destroy(): void {
    this.#fetch?.cancel({ silent: true })
    this.deadlines.clear(this)
  }

  /** Whether an enabled observer is watching. */
  isActive(): boolean {
    return !!this.#findObserver(({ options }) => isEnabled(options, this))
  }

  /** Whether `refetchQueries` passes the entry over. */
  isDisabled(): boolean {
    if (this.#observers) return !this.isActive()
    return this.options.queryFn === skipToken || !this.isFetched()
  }

  isFetched(): boolean {
    return this.state.dataUpdateCount + this.state.errorUpdateCount > 0
  }

  isStatic(): boolean {
    return !!this.#findObserver(({ options }) => staleTimeOf(options, this) === 'static')
  }

  isStale(): boolean {
    if (!this.#observers) return this.isStaleByTime(Infinity)
    return !!this.#findObserver((observer) => observer.getCurrentResult().isStale)
  }

  isStaleByTime(staleTime: StaleTime = 0): boolean {
    const { data, isInvalidated, dataUpdatedAt } = this.state
    if (data === undefined) return true
    return staleTime !== 'static' && (isInvalidated || Date.now() >= dataUpdatedAt + staleTime)
  }

  onFocus(): void {
    this.#wake('focus', (observer) => observer.shouldFetchOnWindowFocus())
  }

  onOnline(): void {
    this.#wake('reconnect', (observer) => observer.shouldFetchOnReconnect())
  }

  addObserver(observer: AnyQueryObserver): void {
    if (this.#observers?.has(observer)) return
    if (!this.#observers) {
      this.#observers = new Set()
      this.deadlines.clear(this)
      if (this.isCached) this.cache.observed.add(this)
    }
    this.#observers.add(observer)
    this.cache.notify({ type: 'observerAdded', query: this, observer })
  }

  removeObserver(observer: AnyQueryObserver): void {
    if (!this.#observers?.delete(observer)) return
    if (!this.#observers.size) {
      this.#observers = undefined
      this.cache.observed.delete(this)
      const fetch = this.#fetch
      const hasNotBegun = this.state.fetchStatus === 'paused' && this.state.status === 'pending'
      // A request that cannot be aborted is left to finish, since its reply is worth caching.
      if (this.isAbortable || hasNotBegun) fetch?.cancel({ revert: true })
      else if (fetch) fetch.mayRetry = false
      this.scheduleCollection()
    }
    this.cache.notify({ type: 'observerRemoved', query: this, observer })
  }

  getObserversCount(): number {
    return this.#observers?.size ?? 0
  }

  /** @internal */
  dispatch(action: QueryAction<Data, Failure>): void {
    const previous = this.state
    const state = nextState(previous, action, Date.now(), mayStart(this.options.networkMode))
    this.state = state
    const isWrite = action.type === 'success' || state.data !== previous.data
    if (isWrite && state.data !== undefined) this.#fetch?.noteWrite()
    const { cache } = this
    if (state.fetchStatus !== previous.fetchStatus) cache.trackFetchStatus(this)
    batch(() => {
      if (this.#observers) for (const observer of this.#observers) guarded(update, observer)
      cache.notify({ type: 'updated', query: this, action })
    })
  }

  /** @internal Lets go of a fetch that is over. */
  release(fetch: Fetch): void {
    if (this.#fetch === fetch) this.#fetch = undefined
    this.scheduleCollection()
  }

  /** @internal */
  scheduleCollection(): void {
    if (!this.#observers && this.isCached) this.deadlines.set(this, this.gcTime)
  }

  /** @internal */
  onDue(): void {
    if (!this.#observers && !this.#fetch) this.cache.remove(this)
  }

  #withDefaults(options: QueryOptions<Fetched, Failure, Data, Key>): typeof options {
    const { queryKey, queryHash } = this
    return this.#client.defaultQueryOptions({ queryKey, queryHash, ...options })
  }

  #findObserver(test: (observer: AnyQueryObserver) => boolean): AnyQueryObserver | undefined {
    if (this.#observers) {
      for (const observer of this.#observers) if (guarded(test, observer)) return observer
    }
    return undefined
  }

  #wake(cause: 'focus' | 'reconnect', wantsFetch: (observer: AnyQueryObserver) => boolean): void {
    void this.#findObserver(wantsFetch)?.refetchFor(cause)
    this.#fetch?.resume()
  }
}
