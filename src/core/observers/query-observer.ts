import type { QueryClient } from '../client/query-client.js'
import type { FetchCause, FetchOptions } from '../fetching/fetch.js'
import { mayStart } from '../fetching/retrying.js'
import { warnOfUndefinedEnabled } from '../misuse.js'
import { nextState } from '../queries/query-state.js'
import type { AnyQuery, Query } from '../queries/query.js'
import type { DefaultError, QueryKey } from '../register.js'
import { createDeadline, type Deadline } from '../runtime/deadlines.js'
import { environmentManager } from '../runtime/environment.js'
import { focusManager } from '../runtime/focus.js'
import { batch } from '../runtime/notify.js'
import { report } from '../runtime/report.js'
import { Subscribable } from '../runtime/subscribable.js'
import { hasSameFields, noop, resolve } from '../values.js'
import { describe } from './describe.js'
import {
  fetchesOnArrival,
  fetchesOnMount,
  isEnabled,
  refetchesOn,
  staleTimeOf,
} from './fetch-rules.js'
import type {
  AnyObserverOptions,
  DefaultedQueryObserverOptions,
  QueryObserverOptions,
} from './observer-options.js'
import { Projection, type ShownState } from './projection.js'
import type { QueryObserverResult, RefetchOptions, ResultOptions } from './query-result.js'
import { differInWatchedField, ReadTracker } from './read-tracker.js'

export type AnyQueryObserver = QueryObserver<any, any, any, any, any>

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
  tracker?: ReadTracker
  readonly #client: QueryClient
  #query!: AnyQuery
  #lastWithData?: AnyQuery
  #dataUpdatesAtMount = 0
  #errorUpdatesAtMount = 0
  #result!: QueryObserverResult<Data, Failure>
  #proxied?: object
  #proxy!: QueryObserverResult<Data, Failure>
  #projection?: Projection
  #staleDeadline?: Deadline
  #pollDeadline?: Deadline
  #interval: number | false | undefined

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
    const previous: AnyObserverOptions | undefined = this.options
    const cache = this.#client.getQueryCache()
    const options: AnyObserverOptions = this.#client.defaultQueryOptions(given)
    const query = cache.build(this.#client, options)
    this.options = options
    const hasMoved = this.#follow(query)
    query.setOptions(options)
    if (options.enabled === undefined && 'enabled' in options) {
      if (process.env.NODE_ENV !== 'production') warnOfUndefinedEnabled(options, query)
    }
    if (previous && cache.hasListeners() && !hasSameFields(previous, options)) {
      cache.notify({ type: 'observerOptionsUpdated', query, observer: this })
    }
    if (!previous || !this.hasListeners()) return this.updateResult()

    const wasEnabled = isEnabled(previous, query)
    if ((hasMoved || !wasEnabled) && fetchesOnArrival(options, query)) {
      this.#request({ cause: hasMoved ? 'key' : 'enabled' }).catch(noop)
    }
    this.updateResult()
    const isNew = hasMoved || wasEnabled !== isEnabled(options, query)
    if (isNew || staleTimeOf(previous, query) !== staleTimeOf(options, query))
      this.#watchStaleness()
    if (isNew || this.#interval !== resolve(options.refetchInterval, query)) this.#schedulePoll()
  }

  /** The result that these options will give once they are set. For rendering ahead of that. */
  getOptimisticResult(
    options: DefaultedQueryObserverOptions<Fetched, Failure, Data, Cached, Key>,
  ): QueryObserverResult<Data, Failure> {
    const query = this.#client.getQueryCache().build(this.#client, options as AnyObserverOptions)
    return (this.#result = this.createResult(query, options))
  }

  /** Wraps a result so that from now on only the fields that are read from it are notified. */
  trackResult(
    result: QueryObserverResult<Data, Failure>,
    onPropTracked?: (key: keyof QueryObserverResult) => void,
  ): QueryObserverResult<Data, Failure> {
    const tracker = (this.tracker ??= new ReadTracker())
    if (this.#proxied !== result) {
      this.#proxied = result
      this.#proxy = new Proxy<typeof result>(result, tracker)
    }
    if (!onPropTracked) return this.#proxy
    return new Proxy(result, {
      get: (_, field) => (onPropTracked(field as 'data'), tracker.get(result, field)),
    })
  }

  trackProp(key: keyof QueryObserverResult): void {
    ;(this.tracker ??= new ReadTracker()).fields.add(key)
  }

  /** Fetches now, even if the query is fresh or disabled. */
  refetch(options?: RefetchOptions): Promise<QueryObserverResult<Data, Failure>> {
    // Only these two fields: `onClick={refetch}` passes an event.
    return this.fetch({
      cancelRefetch: options?.cancelRefetch,
      throwOnError: options?.throwOnError,
    })
  }

  /** Fetches for options that are not set yet, and resolves as soon as there is data. For suspense. */
  async fetchOptimistic(
    given: QueryObserverOptions<Fetched, Failure, Data, Cached, Key>,
  ): Promise<QueryObserverResult<Data, Failure>> {
    const options: AnyObserverOptions = this.#client.defaultQueryOptions(given)
    const query = this.#client.getQueryCache().build(this.#client, options)
    const fetched = query.fetch(options, { cause: 'mount' })
    await Promise.race([
      fetched,
      query.state.data === undefined && query.currentFetch?.whenWritten(),
    ])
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
      result = this.createResult(query, this.options)
    } catch (error) {
      if (!previous) throw error
      // A function among the options threw. The last result might say "fetching" for ever.
      report(error)
      const state: ShownState = { ...query.state, status: 'error', error, data: previous.data }
      result = { ...previous, ...describe(state, previous, undefined) } as typeof previous
    }
    if (query.state.data !== undefined) this.#lastWithData = query
    if (result === previous) return
    this.#result = result
    batch(() => {
      if (previous && differInWatchedField(previous, result, this.options, this.tracker)) {
        this.emit(result)
      }
      query.cache.notify({ type: 'observerResultsUpdated', query })
    })
  }

  onQueryUpdate(): void {
    this.updateResult()
    this.#watchStaleness()
    this.#schedulePoll()
  }

  /** Removes every listener, and lets go of the query. */
  destroy(): void {
    this.listeners.clear()
    this.#client.deadlines.clear(this.#staleDeadline)
    this.#client.deadlines.clear(this.#pollDeadline)
    this.#query.removeObserver(this)
  }

  /** @internal */
  refetchFor(cause: FetchCause): Promise<unknown> {
    return this.fetch({ cancelRefetch: false, cause })
  }

  protected bindMethods(): void {
    this.refetch = this.refetch.bind(this)
  }

  protected override onSubscribe(): void {
    this.#query.addObserver(this)
    if (fetchesOnMount(this.options, this.#query)) this.#request({ cause: 'mount' }).catch(noop)
    else this.updateResult()
    this.#watchStaleness()
    this.#schedulePoll()
  }

  protected override onUnsubscribe(): void {
    this.destroy()
  }

  protected async fetch(
    request: FetchOptions & ResultOptions,
  ): Promise<QueryObserverResult<Data, Failure>> {
    const fetched = this.#request({ ...request, cancelRefetch: request.cancelRefetch ?? true })
    await (request.throwOnError ? fetched : fetched.catch(noop))
    this.updateResult()
    return this.#result
  }

  protected createResult(
    query: Query<Fetched, Failure, Cached, Key>,
    options: QueryObserverOptions<Fetched, Failure, Data, Cached, Key>,
  ): QueryObserverResult<Data, Failure> {
    const last = this.#result
    let state = this.#expectedState(query, options)
    if (query.hasOverlay) state = { ...state, data: query.visibleData }
    if (options.select || options.placeholderData !== undefined || this.#projection) {
      this.#projection ??= new Projection()
      state = this.#projection.apply(state, options, query, this.#lastWithData, last?.data)
    }
    const enabled = isEnabled(options, query)
    const standing = {
      isEnabled: enabled,
      isStale: enabled && query.isStaleByTime(staleTimeOf(options, query)),
      isFetchedAfterMount:
        query === this.#query &&
        (state.dataUpdateCount > this.#dataUpdatesAtMount ||
          state.errorUpdateCount > this.#errorUpdatesAtMount),
      refetch: this.refetch,
    }
    return describe(state, standing, last) as typeof last
  }

  /** The query's state, looking ahead to a fetch that an adapter is about to cause. */
  #expectedState(query: AnyQuery, options: AnyObserverOptions): ShownState {
    const { state } = query
    if (!options._optimisticResults) return state
    const willFetch = this.hasListeners()
      ? (query !== this.#query || !isEnabled(this.options, query)) &&
        fetchesOnArrival(options, query)
      : fetchesOnMount(options, query)
    const expected = willFetch
      ? nextState(state, { type: 'fetch' }, 0, mayStart(query.options.networkMode))
      : state
    return options._optimisticResults === 'isRestoring'
      ? { ...expected, fetchStatus: 'idle' }
      : expected
  }

  /** Moves to a query, and returns whether it is another one. */
  #follow(query: AnyQuery): boolean {
    const previous = this.#query
    if (query === previous) return false
    this.#query = query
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
    const { isCached, queryKey, cache } = this.#query
    // The entry's copy of the key is the one that fits the hash: the options' may have been edited.
    if (!isCached) this.#follow(cache.build(this.#client, { ...this.options, queryKey }))
    return this.#query.fetch(this.options, request)
  }

  #runsTimers(): boolean {
    return (
      this.hasListeners() && !environmentManager.isServer() && isEnabled(this.options, this.#query)
    )
  }

  #watchStaleness(): void {
    const { deadlines } = this.#client
    if (this.#result.isStale || !this.#runsTimers()) return deadlines.clear(this.#staleDeadline)
    const staleTime = staleTimeOf(this.options, this.#query)
    if (staleTime === 'static' || staleTime === Infinity)
      return deadlines.clear(this.#staleDeadline)
    this.#staleDeadline ??= createDeadline(() => {
      this.updateResult()
      this.#watchStaleness()
    })
    const left = this.#query.state.dataUpdatedAt + staleTime - Date.now()
    deadlines.set(this.#staleDeadline, Math.max(left, 0) + 1)
  }

  #schedulePoll(): void {
    const { deadlines } = this.#client
    const interval = (this.#interval = resolve(this.options.refetchInterval, this.#query))
    if (!interval || !this.#runsTimers()) return deadlines.clear(this.#pollDeadline)
    this.#pollDeadline ??= createDeadline(() => {
      deadlines.set(this.#pollDeadline!, this.#interval)
      if (this.options.refetchIntervalInBackground || focusManager.isFocused()) {
        this.#request({ cause: 'interval' }).catch(noop)
      }
    })
    deadlines.set(this.#pollDeadline, interval)
  }
}
