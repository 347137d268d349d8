import type { QueryClient } from '../client/query-client.js'
import { attemptOf } from '../fetching/attempt.js'
import type { CancelOptions } from '../fetching/cancelled-error.js'
import { Fetch, type FetchOptions } from '../fetching/fetch.js'
import { skipToken } from '../fetching/query-function.js'
import { mayStart } from '../fetching/retrying.js'
import { copyKey } from '../keys/copy.js'
import { isEnabled, staleTimeOf } from '../observers/fetch-rules.js'
import type { AnyQueryObserver } from '../observers/query-observer.js'
import type { DefaultError, QueryKey, QueryMeta } from '../register.js'
import { Collectable } from '../runtime/collectable.js'
import { batch } from '../runtime/notify.js'
import { guarded } from '../runtime/report.js'
import { noop, resolve } from '../values.js'
import type { QueryCache } from './query-cache.js'
import { canRun, type QueryOptions, type SetDataOptions, type StaleTime } from './query-options.js'
import { initialState, nextState, type QueryAction, type QueryState } from './query-state.js'
import { shareByOption } from './structural-sharing.js'

export type AnyQuery = Query<any, any, any, any>

interface QueryConfig<Fetched, Failure, Data, Key extends QueryKey> {
  client: QueryClient
  queryKey: Key
  queryHash: string
  options?: QueryOptions<Fetched, Failure, Data, Key>
  state?: QueryState<Data, Failure>
}

/** One entry of the cache: a key's state, its observers, and its running fetch. */
export class Query<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> extends Collectable {
  declare queryKey: Key
  declare queryHash: string
  declare options: QueryOptions<Fetched, Failure, Data, Key>
  /** The confirmed state. Pending optimistic edits are never part of it. */
  declare state: QueryState<Data, Failure>
  queryType: 'infinite' | undefined
  /** @internal The entry's place among all that were added to its cache, from 1, or 0 outside it. */
  serial = 0
  /** @internal Whether the query function reads `signal`, as far as its last call showed. */
  isAbortable = false
  /** @internal A view that is laid over the confirmed data. */
  overlay?: (confirmed: Data) => Data
  // These are undefined while they have nothing to hold, which keeps an idle entry small.
  #observers?: Set<AnyQueryObserver>
  #fetch?: Fetch
  #staleAt?: number
  #seeded?: QueryState<Data, Failure>

  constructor(config: QueryConfig<Fetched, Failure, Data, Key>) {
    super(config.client)
    this.queryHash = config.queryHash
    this.queryKey = copyKey(config.queryKey)
    this.setOptions({ ...config.options, queryKey: this.queryKey })
    this.state = config.state ?? this.resetState
  }

  get meta(): QueryMeta | undefined {
    return this.options.meta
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

  /** @internal The data that observers see: the confirmed data, with any overlay applied. */
  get visibleData(): Data | undefined {
    const { data } = this.state
    return this.overlay && data !== undefined ? this.overlay(data) : data
  }

  /** @internal The cache that it belongs to. */
  get home(): QueryCache {
    return this.client.getQueryCache()
  }

  /** @internal */
  get isCached(): boolean {
    return this.serial > 0
  }

  /** @internal */
  get currentFetch(): Fetch | undefined {
    return this.#fetch
  }

  setOptions(given: QueryOptions<Fetched, Failure, Data, Key> = {}): void {
    const { queryKey, queryHash } = this
    const options: typeof given = (this.options = given._defaulted
      ? given
      : this.client.defaultQueryOptions({ queryKey, queryHash, ...given }))
    this.keepFor(options.gcTime)
    this.queryType ??= options._type
    if (options.queryKeyHashFn) this.home.hasOwnHashes = true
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
    this.dispatch({
      type: 'success',
      data: shared,
      dataUpdatedAt: options?.updatedAt,
      manual: options?.manual,
      isInvalidated: isOutdated || undefined,
    })
    return shared
  }

  setState(state: Partial<QueryState<Data, Failure>>): void {
    this.dispatch({ type: 'setState', state })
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
    if (running && !replaces && state.fetchStatus !== 'idle') return running.joinIn(options)
    running?.cancel({ silent: true })

    if (options) this.setOptions(options)
    if (!canRun(this)) this.setOptions((this.#visitObservers(canRun) ?? this).options)
    const fetch = new Fetch(this, request)
    if (this.#fetch) this.#fetch.successor = fetch
    this.#fetch = fetch
    if (request.meta?.fetchMore && state.data !== undefined) {
      // One more page leaves the others as old as they are, so it answers no invalidation.
      fetch.isPartial = true
      fetch.isOutdated = running?.isOutdated || (state.isInvalidated && !state.error)
      if (running?.isOutdated || running?.cause === 'invalidation') fetch.joinIn().catch(noop)
    }
    this.dispatch({ type: 'fetch', meta: request.meta })
    void fetch.runAttempts(attemptOf(fetch))
    return fetch.answer
  }

  async cancel(options?: CancelOptions): Promise<void> {
    this.#fetch?.cancel(options)
  }

  reset(): void {
    this.destroy()
    this.setState(this.resetState)
    this.scheduleCollection()
  }

  /** Stops the entry's fetch and its collection. */
  override destroy(): void {
    this.#fetch?.cancel({ silent: true })
    if (!this.#observers) super.destroy()
  }

  /** Whether an enabled observer is watching. */
  isActive(): boolean {
    return !!this.#visitObservers(({ options }) => isEnabled(options, this))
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
    return !!this.#visitObservers(({ options }) => staleTimeOf(options, this) === 'static')
  }

  isStale(): boolean {
    if (!this.#observers) return this.isStaleByTime(Infinity)
    return !!this.#visitObservers((observer) => observer.getCurrentResult().isStale)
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
    if ((this.#observers ??= new Set()).add(observer).size === 1) this.home.refile(this)
    this.home.notify({ type: 'observerAdded', query: this, observer })
  }

  removeObserver(observer: AnyQueryObserver): void {
    if (!this.#observers?.delete(observer)) return
    if (!this.#observers.size) {
      this.#observers = this.#staleAt = undefined
      this.home.refile(this)
      const fetch = this.#fetch
      const hasNotBegun = this.state.fetchStatus === 'paused' && this.state.status === 'pending'
      // A request that cannot be aborted is left to finish, since its reply is worth caching.
      if (this.isAbortable || hasNotBegun) fetch?.cancel({ revert: true })
      else if (fetch) fetch.isUnwanted = true
      this.scheduleCollection()
    }
    this.home.notify({ type: 'observerRemoved', query: this, observer })
  }

  getObserversCount(): number {
    return this.#observers?.size ?? 0
  }

  /** @internal */
  dispatch(action: QueryAction<Data, Failure>): void {
    const previous = this.state
    const state = nextState(previous, action, Date.now(), mayStart(this.options))
    this.state = state
    // Data that is written during a fetch is not the fetch's to take back.
    if (
      this.#fetch &&
      state.data !== undefined &&
      (action.type === 'success' || state.data !== previous.data)
    ) {
      this.#fetch.revertsTo = state
      this.#fetch.onWrite?.()
    }
    if (state.fetchStatus !== previous.fetchStatus) this.home.refile(this)
    batch(() => {
      this.#visitObservers((observer) => observer.onQueryUpdate())
      this.home.notify({ type: 'updated', query: this, action })
    })
  }

  /** @internal Lets go of a fetch that is over. */
  releaseFetch(fetch: Fetch): void {
    if (this.#fetch === fetch) this.#fetch = undefined
    this.scheduleCollection()
  }

  /** @internal */
  scheduleCollection(): void {
    if (!this.#observers) this.client.setDeadline(this, this.isCached ? this.gcTime : undefined)
  }

  /**
   * @internal An observed entry is not collected, so its deadline is free to mark the first moment
   * at which an observer's data goes stale. A write only puts that off, and moves no timer.
   */
  expectStaleness(staleAt: number): void {
    if (staleAt < (this.#staleAt ?? Infinity)) {
      this.client.setDeadline(this, Math.max((this.#staleAt = staleAt) - Date.now(), 0) + 1)
    }
  }

  /** @internal */
  onDue(): void {
    this.#staleAt = undefined
    if (!this.#observers && !this.#fetch) this.home.remove(this)
    batch(() =>
      this.#visitObservers((observer) => {
        if (!observer.getCurrentResult().isStale) observer.recheck()
      }),
    )
  }

  /** Visits the observers until one passes. One whose options throw does not stop the others. */
  #visitObservers(
    test: (observer: AnyQueryObserver) => boolean | void,
  ): AnyQueryObserver | undefined {
    if (this.#observers) {
      for (const observer of this.#observers) if (guarded(test, observer)) return observer
    }
    return undefined
  }

  #wake(cause: 'focus' | 'reconnect', wantsFetch: (observer: AnyQueryObserver) => boolean): void {
    void this.#visitObservers(wantsFetch)?.refetchWith({ cancelRefetch: false, cause })
    this.#fetch?.unpause()
  }
}
