import type { QueryClient } from '../client/query-client.js'
import type { FetchOptions } from '../fetching/fetch.js'
import { mayStart } from '../fetching/retrying.js'
import { warnOfUndefinedEnabled } from '../misuse.js'
import { nextState } from '../queries/query-state.js'
import type { AnyQuery, Query } from '../queries/query.js'
import type { DefaultError, QueryKey } from '../register.js'
import type { Deadline } from '../runtime/deadlines.js'
import { environmentManager } from '../runtime/environment.js'
import { focusManager } from '../runtime/focus.js'
import { batch } from '../runtime/notify.js'
import { report } from '../runtime/report.js'
import { Subscribable } from '../runtime/subscribable.js'
import { hasSameFields, noop, resolve, unlessSame } from '../values.js'
import { describe } from './describe.js'
import {
  fetchesOnArrival,
  fetchesOnMount,
  isEnabled,
  isStaleFor,
  refetchesOn,
  staleTimeOf,
} from './fetch-rules.js'
import type {
  AnyObserverOptions,
  DefaultedQueryObserverOptions,
  QueryObserverOptions,
} from './observer-options.js'
import { createProjection, type Projection, type ShownState } from './projection.js'
import type { QueryObserverResult, RefetchOptions, ResultOptions } from './query-result.js'
import { createTracker, differInWatchedField, type ReadTracker } from './read-tracker.js'

export type AnyQueryObserver = QueryObserver<any, any, any, any, any>

/** Follows one query: keeps it fetched as the options ask, and turns its state into a result. */
export class QueryObserver<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Cached = Fetched,
  Key extends QueryKey = QueryKey,
> extends Subscribable<(result: QueryObserverResult<Data, Failure>) => void> {
  declare options: QueryObserverOptions<Fetched, Failure, Data, Cached, Key>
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
  #project?: Projection
  #describedState?: ShownState
  #described!: QueryObserverResult<Data, Failure>
  #pollDeadline?: Deadline
  #interval?: number

  constructor(
    client: QueryClient,
    options: QueryObserverOptions<Fetched, Failure, Data, Cached, Key>,
  ) {
    super()
    this.#client = client
    this.refetch = this.refetch.bind(this)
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
    const query = cache.build(this.#client, options)
    this.options = options
    const hasMoved = this.#follow(query)
    query.setOptions(options)
    if (process.env.NODE_ENV !== 'production') warnOfUndefinedEnabled(options, query)
    if (previous && cache.hasListeners() && !hasSameFields(previous, options)) {
      cache.notify({ type: 'observerOptionsUpdated', query, observer: this })
    }
    if (
      this.hasListeners() &&
      (hasMoved || !isEnabled(previous, query)) &&
      fetchesOnArrival(options, query)
    ) {
      this.#request({ cause: hasMoved ? 'key' : 'enabled' }).catch(noop)
    }
    this.recheck(hasMoved)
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
          get: (proxy, key: any) => (onPropTracked(key), proxy[key as 'data']),
        })
      : this.#proxy
  }

  trackProp(key: keyof QueryObserverResult): void {
    ;(this.readTracker ??= createTracker()).readFields.add(key)
  }

  /** Fetches now, even if the query is fresh or disabled. */
  refetch(options?: RefetchOptions): Promise<QueryObserverResult<Data, Failure>> {
    return this.refetchWith(options)
  }

  /** Fetches for options that are not set yet, and resolves as soon as there is data. For suspense. */
  async fetchOptimistic(
    given: QueryObserverOptions<Fetched, Failure, Data, Cached, Key>,
  ): Promise<QueryObserverResult<Data, Failure>> {
    const options: AnyObserverOptions = this.#client.defaultQueryOptions(given)
    const query = this.#client.getQueryCache().build(this.#client, options)
    const fetched = query.fetch(options, { cause: 'mount' })
    const fetch = query.currentFetch!
    fetch.firstWrite ??= new Promise((resolve) => (fetch.onWrite = resolve))
    await Promise.race([fetched, query.state.data === undefined && fetch.firstWrite])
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
      report(error)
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
    batch(() => {
      if (
        wasAhead ||
        (previous && differInWatchedField(previous, result, this.options, this.readTracker))
      ) {
        this.emit(result)
      }
      query.home.notify({ type: 'observerResultsUpdated', query })
    })
  }

  onQueryUpdate(): void {
    this.recheck(true)
  }

  /** @internal */
  recheck(restartsPoll?: boolean): void {
    this.updateResult()
    this.#setTimers(restartsPoll)
  }

  /** Removes every listener, and lets go of the query. */
  destroy(): void {
    if (this.hasListeners()) this.listeners.clear()
    this.#setTimers()
    this.#query.removeObserver(this)
  }

  /** @internal */
  async refetchWith(
    request: (FetchOptions & ResultOptions) | undefined,
  ): Promise<QueryObserverResult<Data, Failure>> {
    const fetched = this.#request({ ...request, cancelRefetch: request?.cancelRefetch ?? true })
    await (request?.throwOnError ? fetched : fetched.catch(noop))
    this.updateResult()
    return this.#result
  }

  protected override onSubscribe(): void {
    this.#query.addObserver(this)
    if (fetchesOnMount(this.options, this.#query)) this.#request({ cause: 'mount' }).catch(noop)
    else this.updateResult()
    this.#setTimers()
  }

  protected override onUnsubscribe(): void {
    this.destroy()
  }

  protected createResult(
    query: Query<Fetched, Failure, Cached, Key>,
    options: QueryObserverOptions<Fetched, Failure, Data, Cached, Key>,
  ): QueryObserverResult<Data, Failure> {
    let state: ShownState = query.state
    if (options._optimisticResults) {
      // Looks ahead to the fetch that an adapter is about to cause.
      const willFetch = this.hasListeners()
        ? (query !== this.#query || !isEnabled(this.options, query)) &&
          fetchesOnArrival(options, query)
        : fetchesOnMount(options, query)
      if (willFetch) state = nextState(state, { type: 'fetch' }, 0, mayStart(query.options))
      if (options._optimisticResults === 'isRestoring') state = { ...state, fetchStatus: 'idle' }
    }
    if (query.overlay) state = { ...state, data: query.visibleData }
    if (options.select || options.placeholderData !== undefined)
      this.#project ??= createProjection()
    state = this.#project?.(state, options, this.#lastWithData, this.#result?.data) ?? state

    const enabled = isEnabled(options, query)
    const isStale = isStaleFor(options, query)
    const last = this.#described
    if (state === this.#describedState && last.isEnabled === enabled && last.isStale === isStale)
      return last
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

  /** Moves to a query, and returns whether it is another one. */
  #follow(query: AnyQuery): boolean {
    const previous = this.#query
    if (query === previous) return false
    this.#query = this.#resultOf = query
    this.#describedState = undefined
    this.#dataUpdatesAtMount = query.state.dataUpdateCount
    this.#errorUpdatesAtMount = query.state.errorUpdateCount
    if (this.hasListeners()) {
      previous.removeObserver(this)
      query.addObserver(this)
    }
    return true
  }

  /** Fetches, first moving to a new entry for the key if the old one was removed. */
  #request(request: FetchOptions): Promise<unknown> {
    const { isCached, queryKey, home } = this.#query
    // The entry's copy of the key is the one that fits the hash: the options' may have been edited.
    if (!isCached) this.#follow(home.build(this.#client, { ...this.options, queryKey }))
    return this.#query.fetch(this.options, request)
  }

  #setTimers(restartsPoll?: boolean): void {
    const { options } = this
    const query = this.#query
    const isLive =
      this.hasListeners() && !environmentManager.isServer() && isEnabled(options, query)

    // 'static' makes this NaN, which is no moment.
    if (isLive && !this.#result.isStale)
      query.expectStaleness(query.state.dataUpdatedAt + +staleTimeOf(options, query))

    const interval = (isLive && resolve(options.refetchInterval, query)) || undefined
    if (interval !== this.#interval || (interval && restartsPoll)) {
      this.#interval = interval
      this.#pollDeadline ??= {
        onDue: () => {
          this.#setTimers(true)
          if (this.options.refetchIntervalInBackground || focusManager.isFocused()) {
            this.#request({ cause: 'interval' }).catch(noop)
          }
        },
      }
      this.#client.setDeadline(this.#pollDeadline, interval)
    }
  }
}
