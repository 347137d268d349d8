import type { FetchCause, FetchOptions } from '../fetching/fetch-options.js'
import { warnOfUndefinedEnabled } from '../misuse.js'
import { isEnabled, staleTimeOf } from '../queries/query-options.js'
import type { AnyQuery, Query } from '../queries/query.js'
import type { DefaultError, QueryKey } from '../register.js'
import { environmentManager } from '../runtime/environment.js'
import { focusManager } from '../runtime/focus.js'
import { batch } from '../runtime/notify.js'
import { reportThrown } from '../runtime/report.js'
import { Subscribable } from '../runtime/subscribable.js'
import type { QueryClient } from '../upper-types.js'
import { hasSameFields, noop, resolve, unlessSame } from '../values.js'
import { describe } from './describe.js'
import {
  fetchesOnArrival,
  fetchesOnMount,
  refetchesOn,
  type Standing,
  standingOf,
} from './fetch-rules.js'
import { type LookAhead, lookAhead } from './look-ahead.js'
import type {
  AnyObserverOptions,
  DefaultedQueryObserverOptions,
  QueryObserverOptions,
} from './observer-options.js'
import { ObserverTimers } from './observer-timers.js'
import { createProjection, type Projection, type ShownState } from './projection.js'
import type { QueryObserverResult, RefetchOptions, ResultOptions } from './query-result.js'
import { createTracker, differInWatchedField, type ReadTracker } from './read-tracker.js'

export type AnyQueryObserver = QueryObserver<any, any, any, any, any>

/**
 * A query function may clear the cache, as on a 401. Its observer then shows that nothing is loading,
 * which makes a render, which would load again. After so many rounds, that render leaves it be.
 */
const MOST_CUT_OFFS = 3

/** Follows one query: keeps it fetched as the options ask, and turns its state into a result. */
export class QueryObserver<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Cached = Fetched,
  Key extends QueryKey = QueryKey,
> extends Subscribable<(result: QueryObserverResult<Data, Failure>) => void> {
  options!: QueryObserverOptions<Fetched, Failure, Data, Cached, Key>
  /** @internal A list of queries gives all of its observers the same one. */
  readTracker?: ReadTracker
  readonly #client: QueryClient
  #query!: AnyQuery
  #lastWithData?: AnyQuery
  #dataUpdatesAtMount = 0
  #errorUpdatesAtMount = 0
  #result!: QueryObserverResult<Data, Failure>
  /** The query that `#result` is of. A render that is never committed leaves it at another. */
  #resultOf?: AnyQuery
  #tracked?: object
  #proxy!: QueryObserverResult<Data, Failure>
  #ahead?: LookAhead
  #project?: Projection
  #describedState?: ShownState
  #described!: QueryObserverResult<Data, Failure>
  /** Made when there is first something to wait for. */
  #timers?: ObserverTimers
  /** Why the `refetch` that is being called was called. */
  #cause?: FetchCause
  /** It has followed its key to a new entry by itself, and the next options decide on a fetch. */
  #isArriving = false
  /** It is making that entry itself, so its listeners need not hear of it before the fetch begins. */
  #isMoving = false
  #cutOffs = 0
  /** How many of its entries in a row were removed during a load, or after a failed one. */
  #entriesEndedByLoads = 0
  #userCount = 0

  constructor(
    client: QueryClient,
    options: QueryObserverOptions<Fetched, Failure, Data, Cached, Key>,
  ) {
    super()
    this.#client = client
    this.bindMethods()
    this.setOptions(options)
  }

  getCurrentResult(): QueryObserverResult<Data, Failure> {
    return this.#result
  }

  getCurrentQuery(): Query<Fetched, Failure, Cached, Key> {
    return this.#query
  }

  setOptions(given: QueryObserverOptions<Fetched, Failure, Data, Cached, Key>): void {
    const previous: AnyObserverOptions = this.options
    const cache = this.#client.getQueryCache()
    const options: AnyObserverOptions = this.#client.defaultQueryOptions(given)
    this.options = options
    const query = this.#entryToMoveTo(options)
    const isArriving = this.#arrivesAt(query)
    if (this.#cutOffs >= MOST_CUT_OFFS) this.#cutOffs = 0
    this.#isArriving = false
    const hasMoved = this.#follow(query)
    query.setOptions(options)
    if (process.env.NODE_ENV !== 'production') warnOfUndefinedEnabled(options, query)
    if (previous && cache.isHeard() && !hasSameFields(previous, options)) {
      cache.notify({ type: 'observerOptionsUpdated', query, observer: this })
    }
    if (
      this.hasListeners() &&
      (isArriving || !isEnabled(previous, query)) &&
      fetchesOnArrival(options, query)
    ) {
      this.#request({ cause: isArriving ? 'key' : 'enabled' }).catch(noop)
    }
    this.updateResult()
    this.#setTimers(hasMoved)
  }

  /** The result that these options will give once they are set. For rendering ahead of that. */
  getOptimisticResult(
    options: DefaultedQueryObserverOptions<Fetched, Failure, Data, Cached, Key>,
  ): QueryObserverResult<Data, Failure> {
    const query = this.#client.getQueryCache().build(this.#client, options as AnyObserverOptions)
    this.#resultOf = query
    return (this.#result = unlessSame(this.createResult(query, options), this.#result))
  }

  /** Wraps a result so that from now on only the fields that are read from it are notified. */
  trackResult(
    result: QueryObserverResult<Data, Failure>,
    onPropTracked?: (key: keyof QueryObserverResult) => void,
  ): QueryObserverResult<Data, Failure> {
    if (this.#tracked !== result) {
      this.#tracked = result
      this.#proxy = new Proxy<typeof result>(result, (this.readTracker ??= createTracker()))
    }
    return onPropTracked
      ? new Proxy(this.#proxy, {
          get(proxy, key: any) {
            onPropTracked(key)
            return proxy[key as 'data']
          },
        })
      : this.#proxy
  }

  trackProp(key: keyof QueryObserverResult): void {
    this.readTracker ??= createTracker()
    this.readTracker.readFields.add(key)
  }

  /** Fetches now, even if the query is fresh or disabled. */
  refetch(options?: RefetchOptions): Promise<QueryObserverResult<Data, Failure>> {
    return this.fetch({ ...options })
  }

  /** Fetches for options that are not set yet, and resolves as soon as there is data. For suspense. */
  async fetchOptimistic(
    given: QueryObserverOptions<Fetched, Failure, Data, Cached, Key>,
  ): Promise<QueryObserverResult<Data, Failure>> {
    const options: AnyObserverOptions = this.#client.defaultQueryOptions(given)
    const query = this.#client.getQueryCache().build(this.#client, options)
    const fetched = query.fetch(options, { cause: 'mount' })
    const written = query.state.data === undefined && query.currentFetch?.whenDataWritten()
    await Promise.race([fetched, written])
    return this.createResult(query, options)
  }

  shouldFetchOnWindowFocus(): boolean {
    return refetchesOn(this.options.refetchOnWindowFocus, this.options, this.#query)
  }

  shouldFetchOnReconnect(): boolean {
    return refetchesOn(this.options.refetchOnReconnect, this.options, this.#query)
  }

  /** Works the result out again, and tells the listeners if it changed. */
  updateResult(): void {
    const query = this.#query
    const previous = this.#result
    let result: typeof previous
    try {
      result = unlessSame(this.createResult(query, this.options), previous)
    } catch (error) {
      if (!previous) throw error
      // A function among the options threw. The last result might say "fetching" for ever.
      reportThrown(error)
      const state: ShownState = { ...query.state, data: previous.data, status: 'error', error }
      result = {
        ...previous,
        ...describe(state, true, true, true, this.refetch),
      } as typeof previous
    }
    if (query.state.data !== undefined) this.#lastWithData = query
    const wasAhead = this.#resultOf !== query
    if (result === previous && !wasAhead) return
    this.#result = result
    this.#resultOf = query
    const isNews =
      this.hasListeners() &&
      (wasAhead || differInWatchedField(previous, result, this.options, this.readTracker))
    if (!isNews && !query.home.isHeard()) return
    batch(() => {
      if (isNews) this.emit(result)
      query.home.notify({ type: 'observerResultsUpdated', query })
    })
  }

  onQueryUpdate(): void {
    if (this.#query.currentFetch?.isOver) this.#cutOffs = 0
    this.updateResult()
    this.#setTimers(true)
  }

  /** Removes every listener, and lets go of the query. */
  destroy(): void {
    if (this.hasListeners()) this.listeners.clear()
    this.#setTimers(true)
    this.#query.removeObserver(this)
  }

  /** @internal */
  onStaleTime(): void {
    if (!this.#result.isStale) this.updateResult()
  }

  /** @internal */
  onPoll(): void {
    if (this.options.refetchIntervalInBackground || focusManager.isFocused()) {
      this.#request({ cause: 'interval' }).catch(noop)
    }
  }

  /** @internal */
  onFetchCutOff(): void {
    this.#cutOffs++
    this.updateResult()
  }

  /** @internal */
  onEntryReplaced(query: AnyQuery): void {
    const { currentFetch, state } = this.#query
    const wasEndedByLoad = currentFetch || this.#cutOffs > 0 || state.status === 'error'
    this.#entriesEndedByLoads = wasEndedByLoad ? this.#entriesEndedByLoads + 1 : 0
    // A handler that clears, writes and invalidates would fetch for ever if it were always followed.
    if (this.#isMoving || this.#entriesEndedByLoads > MOST_CUT_OFFS) return
    this.#follow(query)
    this.#isArriving = true
    query.setOptions({ ...query.options, ...this.options })
    this.updateResult()
    this.#setTimers(true)
  }

  /** @internal */
  refetchFor(cause: FetchCause): void {
    this.#cause = cause
    void this.refetch({ cancelRefetch: false })
    this.#cause = undefined
  }

  protected bindMethods(): void {
    this.refetch = this.refetch.bind(this)
  }

  protected async fetch(
    options: FetchOptions & ResultOptions,
  ): Promise<QueryObserverResult<Data, Failure>> {
    const cause = options.meta?.fetchMore ? 'page' : this.#cause
    const fetched = this.#request({
      cause,
      ...options,
      cancelRefetch: options.cancelRefetch ?? true,
    })
    await (options.throwOnError ? fetched : fetched.catch(noop))
    this.updateResult()
    return this.#result
  }

  protected override onFirstListener(): void {
    const { isCached, home, queryHash } = this.#query
    const successor = isCached ? undefined : home.get(queryHash)
    if (successor) this.#follow(successor, false)
    this.#query.addObserver(this)
    const fetches = fetchesOnMount(this.options, this.#query)
    if (fetches) this.#request({ cause: 'mount' }).catch(noop)
    // Joining a running fetch announces nothing, and an optimistic result expected a new one.
    if (!fetches || this.options._optimisticResults) this.updateResult()
    this.#setTimers(false)
  }

  protected override onNoListeners(): void {
    this.destroy()
  }

  protected createResult(
    query: Query<Fetched, Failure, Cached, Key>,
    options: QueryObserverOptions<Fetched, Failure, Data, Cached, Key>,
  ): QueryObserverResult<Data, Failure> {
    if (this.#userCount !== this.#client.userCount) {
      this.#userCount = this.#client.userCount
      this.#lastWithData = this.#project = undefined
    }
    const standing = standingOf(options, query)
    const willFetch = options._optimisticResults && this.#willFetch(query, options, standing)
    this.#ahead = willFetch ? lookAhead(query, this.#ahead) : undefined
    let state: ShownState = this.#ahead?.state ?? query.state
    if (options._optimisticResults === 'isRestoring') state = { ...state, fetchStatus: 'idle' }
    if (query.overlay) state = { ...state, data: query.visibleData }
    if (options.select || options.placeholderData !== undefined)
      this.#project ??= createProjection()
    state = this.#project?.(state, options, this.#lastWithData, this.#result?.data) ?? state

    const enabled = standing !== 'disabled'
    const isStale = standing === 'stale'
    const last = this.#described
    const isAsBefore = state === this.#describedState && last.refetch === this.refetch
    if (isAsBefore && last.isEnabled === enabled && last.isStale === isStale) return last
    const isFetchedAfterMount =
      query === this.#query &&
      (state.dataUpdateCount > this.#dataUpdatesAtMount ||
        state.errorUpdateCount > this.#errorUpdatesAtMount)
    this.#describedState = state
    return (this.#described = describe(
      state,
      enabled,
      isStale,
      isFetchedAfterMount,
      this.refetch,
    ) as typeof last)
  }

  /** Whether an adapter that renders with these options is about to cause a fetch. */
  #willFetch(query: AnyQuery, options: AnyObserverOptions, standing: Standing): boolean {
    if (!this.hasListeners()) return fetchesOnMount(options, query, standing)
    return (
      fetchesOnArrival(options, query, standing) &&
      (this.#arrivesAt(query) || !isEnabled(this.options, query))
    )
  }

  #entryToMoveTo(options: AnyObserverOptions): AnyQuery {
    this.#isMoving = true
    try {
      return this.#client.getQueryCache().build(this.#client, options)
    } finally {
      this.#isMoving = false
    }
  }

  /** Moves to a query, and returns whether it is another one. */
  #follow(query: AnyQuery, isSubscribed = this.hasListeners()): boolean {
    const previous = this.#query
    if (query === previous) return false
    this.#query = this.#resultOf = query
    this.#describedState = undefined
    this.#dataUpdatesAtMount = query.state.dataUpdateCount
    this.#errorUpdatesAtMount = query.state.errorUpdateCount
    if (isSubscribed) {
      previous.removeObserver(this)
      query.addObserver(this)
    }
    return true
  }

  /** Whether setting options for this query counts as coming to it, which may call for a fetch. */
  #arrivesAt(query: AnyQuery): boolean {
    if (query.queryHash !== this.#query?.queryHash) return true
    if (this.#cutOffs >= MOST_CUT_OFFS) return false
    // Data that the app has written since the removal is what it wants shown.
    return query !== this.#query || (this.#isArriving && query.state.data === undefined)
  }

  /** Fetches, first moving to a new entry for the key if the old one was removed. */
  #request(request: FetchOptions): Promise<unknown> {
    const query = this.#query
    const options: AnyObserverOptions = query.isCached
      ? this.options
      : { ...this.options, queryKey: query.unedited(this.options.queryKey) }
    this.#follow(this.#entryToMoveTo(options))
    this.#isArriving = false
    return this.#query.fetch(this.options, request)
  }

  /** `restarts` says that the query has changed, so that each wait begins anew. */
  #setTimers(restarts: boolean): void {
    const { options } = this
    const query = this.#query
    const mayWait = this.hasListeners() && (!this.#result.isStale || options.refetchInterval)
    if (!mayWait && !this.#timers) return
    const isLive = mayWait && !environmentManager.isServer() && isEnabled(options, query)
    const staleTime = isLive && !this.#result.isStale ? staleTimeOf(options, query) : undefined
    const period = isLive && options.refetchInterval && resolve(options.refetchInterval, query)
    if (staleTime === undefined && !period && !this.#timers) return
    this.#timers ??= new ObserverTimers(this, this.#client.sharedTimers)
    this.#timers.setStaleTime(staleTime, query.freshSince, restarts)
    // A stream of optimistic edits would put the next poll off for ever.
    this.#timers.setPeriod(period, restarts && !query.overlay)
  }
}
