import { mayStart } from '../fetching/attempts.js'
import type { CancelOptions } from '../fetching/cancelled-error.js'
import type { FetchOptions } from '../fetching/fetch-options.js'
import { Fetch } from '../fetching/fetch.js'
import { joins } from '../fetching/joining.js'
import { loaderOf } from '../fetching/loader.js'
import { skipToken } from '../fetching/query-function.js'
import { copyKey, undoEdits } from '../keys/copy.js'
import { hashKey } from '../keys/hash.js'
import type { DefaultError, QueryKey, QueryMeta } from '../register.js'
import { batch } from '../runtime/notify.js'
import { Removable } from '../runtime/removable.js'
import { guarded } from '../runtime/report.js'
import type { AnyQueryObserver, QueryClient } from '../upper-types.js'
import type { QueryCache } from './query-cache.js'
import {
  canRun,
  isEnabled,
  type QueryOptions,
  type SetDataOptions,
  type StaleTime,
  staleTimeOf,
} from './query-options.js'
import { initialState, nextState, type QueryAction, type QueryState } from './query-state.js'
import type { QueryWatcher } from './query-watcher.js'
import { shareByOption } from './structural-sharing.js'

export type AnyQuery = Query<any, any, any, any>

interface QueryConfig<Fetched, Failure, Data, Key extends QueryKey> {
  /** The client whose cache holds the entry. */
  client: QueryClient
  /** Names the data. It holds everything that `queryFn` depends on. */
  queryKey: Key
  /** The entry's identity in the cache. */
  queryHash: string
  /** The options that the entry starts with. */
  options?: QueryOptions<Fetched, Failure, Data, Key>
  /** The state to start in. By default it is made from `initialData`. */
  state?: QueryState<Data, Failure>
}

interface WriteOptions extends SetDataOptions {
  /** The data was written, not fetched. */
  manual?: boolean
  /** The data is from before an invalidation, which therefore still stands. */
  isInvalidated?: boolean
}

/** One entry of the cache: a key's state, its observers, and its running fetch. */
export class Query<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> extends Removable {
  /** The very key that the entry was made with. */
  queryKey: Key
  queryHash: string
  options!: QueryOptions<Fetched, Failure, Data, Key>
  /** The confirmed state. Pending optimistic edits are never part of it. */
  state: QueryState<Data, Failure>
  queryType: 'infinite' | undefined
  /** @internal The entry's place among all that were added to its cache, from 1, or 0 outside it. */
  serial = 0
  /** @internal A view that is laid over the confirmed data. */
  overlay?: (confirmed: Data) => Data
  /** @internal Takes that view out of a value that may have been made from it. */
  declare liftOverlay?: (value: unknown) => unknown
  /** @internal For hydrated data that a faster clock has dated: that date, and ours as it came. */
  declare skew?: { datedAt: number; cameAt: number }
  readonly #client: QueryClient
  readonly #home: QueryCache
  readonly #keyCopy: Key
  #observers?: Set<QueryWatcher>
  #holds = 0
  #fetch?: Fetch
  #readsSignal = false
  #overtakenLoads = 0
  #seeded?: QueryState<Data, Failure>

  constructor(config: QueryConfig<Fetched, Failure, Data, Key>) {
    super(config.client.sharedTimers)
    this.#client = config.client
    this.#home = config.client.getQueryCache()
    this.#keyCopy = copyKey(config.queryKey)
    this.queryKey = config.queryKey
    this.queryHash = config.queryHash
    this.setOptions(config.options)
    this.state = config.state ?? this.resetState
  }

  /** The query's `meta` option. */
  get meta(): QueryMeta | undefined {
    return this.options.meta
  }

  /** The running fetch's promise, the same one for as long as it runs. */
  get promise(): Promise<Data> | undefined {
    const fetch = this.#fetch
    return fetch?.phase === 'starting' ? undefined : (fetch?.promise as Promise<Data> | undefined)
  }

  /** The observers that use this entry now. */
  get observers(): Array<AnyQueryObserver> {
    return [...(this.#observers ?? [])] as Array<AnyQueryObserver>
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

  /** @internal The moment from which the data ages. */
  get freshSince(): number {
    const { dataUpdatedAt } = this.state
    return this.skew?.datedAt === dataUpdatedAt ? this.skew.cameAt : dataUpdatedAt
  }

  /** @internal */
  get client(): QueryClient {
    return this.#client
  }

  /** @internal The cache that it belongs to. */
  get home(): QueryCache {
    return this.#home
  }

  /** @internal */
  get isCached(): boolean {
    return this.serial > 0
  }

  /** @internal */
  get keyCopy(): Key {
    return this.#keyCopy
  }

  /** @internal */
  get currentFetch(): Fetch | undefined {
    return this.#fetch
  }

  /** @internal How many loads in a row an invalidation has overtaken. */
  get overtakenLoads(): number {
    return this.#overtakenLoads
  }

  setOptions(given?: QueryOptions<Fetched, Failure, Data, Key>): void {
    const { queryKey, queryHash } = this
    const options: QueryOptions<Fetched, Failure, Data, Key> = given?._defaulted
      ? given
      : this.#client.defaultQueryOptions({ queryKey, queryHash, ...given })
    this.options = options
    this.updateGcTime(options.gcTime)
    this.queryType ??= options._type
    options._attach?.(this.#client)
    if (options.queryKeyHashFn) this.#home.hasOwnHashes = true
    if (options.initialData !== undefined && this.state?.data === undefined) this.#seed(options)
  }

  setData(data: Data, options?: WriteOptions, isOutdated = options?.isInvalidated): Data {
    const shared = shareByOption(this.options, this.state.data, data)
    this.dispatch({
      type: 'success',
      data: shared,
      dataUpdatedAt: options?.updatedAt,
      manual: options?.manual,
      isInvalidated: isOutdated,
    })
    return shared
  }

  setState(state: Partial<QueryState<Data, Failure>>): void {
    this.dispatch({ type: 'setState', state })
  }

  invalidate(): void {
    if (this.#fetch) this.#fetch.onInvalidated()
    else this.#overtakenLoads = 0
    if (!this.state.isInvalidated) this.dispatch({ type: 'invalidate' })
  }

  /** Starts a fetch, or joins the one that is running. */
  fetch(
    options?: QueryOptions<Fetched, Failure, Data, Key>,
    request: FetchOptions<Fetched> = {},
  ): Promise<Data> {
    const previous = this.#fetch
    if (previous && joins(previous, request)) return previous.join(options)
    const wasRunning = !!previous && !previous.isOver
    if (wasRunning) void this.cancel({ silent: true })
    else previous?.land()

    if (options) this.setOptions(options)
    if (!canRun(this.options)) {
      const lender = this.#findObserver((observer) => canRun(observer.options))
      if (lender) this.setOptions(lender.options)
    }
    const fetch = new Fetch(this, request, previous?.readsSignal ?? this.#readsSignal)
    previous?.onReplaced(fetch)
    this.#fetch = fetch
    request.pageRules?.onStart(fetch, wasRunning ? previous : undefined)
    this.dispatch({ type: 'fetch', meta: request.meta })
    fetch.start(loaderOf(fetch))
    return fetch.answer
  }

  async cancel(options?: CancelOptions): Promise<void> {
    const fetch = this.#fetch
    if (!fetch) return
    fetch.cancel(options)
    await fetch.landed
  }

  reset(): void {
    this.#fetch?.land()
    this.destroy()
    this.setState(this.resetState)
    this.scheduleCollection()
  }

  /** Stops the entry's fetch and its collection. */
  override destroy(): void {
    void this.cancel({ silent: true })
    super.destroy()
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
    if (!this.#observers) return this.state.data === undefined || this.state.isInvalidated
    return !!this.#findObserver((observer) => observer.getCurrentResult().isStale)
  }

  isStaleByTime(staleTime: StaleTime = 0): boolean {
    const { data, isInvalidated } = this.state
    if (data === undefined) return true
    if (staleTime === 'static') return false
    return isInvalidated || (staleTime !== Infinity && !(this.freshSince + staleTime > Date.now()))
  }

  onFocus(): void {
    this.#findObserver((observer) => observer.shouldFetchOnWindowFocus())?.refetchFor('focus')
    this.#fetch?.resume()
  }

  onOnline(): void {
    this.#findObserver((observer) => observer.shouldFetchOnReconnect())?.refetchFor('reconnect')
    this.#fetch?.resume()
  }

  addObserver(observer: AnyQueryObserver): void {
    if (this.#observers?.has(observer)) return
    this.#observers ??= new Set()
    this.#observers.add(observer)
    if (this.#observers.size === 1) {
      this.clearGcTimeout()
      this.#home.refile(this)
    }
    this.#home.notify({ type: 'observerAdded', query: this, observer })
  }

  removeObserver(observer: AnyQueryObserver): void {
    if (!this.#observers?.delete(observer)) return
    if (this.#observers.size === 0) {
      this.#observers = undefined
      this.#home.refile(this)
      this.#fetch?.onUnobserved()
      this.scheduleCollection()
    }
    this.#home.notify({ type: 'observerRemoved', query: this, observer })
  }

  getObserversCount(): number {
    return this.#observers?.size ?? 0
  }

  /** @internal A caller's key for this entry, or if it has since been edited, what it was. */
  unedited(key: Key = this.queryKey): Key {
    const undone = undoEdits(key, this.#keyCopy) as Key
    if (undone === key) return key
    const hash = this.options.queryKeyHashFn || hashKey
    return hash(key) === this.queryHash ? key : undone
  }

  /** @internal Keeps the entry from collection, until the function that it returns is called. */
  retain(): () => void {
    let isHeld = true
    this.#holds++
    return () => {
      if (!isHeld) return
      isHeld = false
      this.#holds--
      this.scheduleCollection()
    }
  }

  /** @internal */
  dispatch(action: QueryAction<Data, Failure>): void {
    const previous = this.state
    const state = nextState(previous, action, Date.now(), mayStart(this.options))
    this.state = state
    const isWrite = action.type === 'success' || state.data !== previous.data
    if (isWrite && state.data !== undefined) this.#fetch?.onDataWritten()
    const home = this.#home
    if (state.fetchStatus !== previous.fetchStatus) home.refile(this)
    if (!this.#observers && !home.isHeard()) return
    batch(() => {
      this.#findObserver((observer) => observer.onQueryUpdate())
      home.notify({ type: 'updated', query: this, action })
    })
  }

  /** @internal */
  onLoaded(wasOvertaken: boolean): void {
    this.#overtakenLoads = wasOvertaken ? this.#overtakenLoads + 1 : 0
  }

  /** @internal */
  onFetchEnded(fetch: Fetch): void {
    if (this.#fetch === fetch) {
      this.#fetch = undefined
      this.#readsSignal = fetch.readsSignal
    }
    this.scheduleCollection()
  }

  /** @internal Observers that stay must not say "fetching" for ever. */
  onRemoved(): void {
    if (!this.#observers || this.state.fetchStatus === 'idle') return
    this.state = { ...this.state, fetchStatus: 'idle' }
    batch(() => this.#findObserver((observer) => observer.onFetchCutOff()))
  }

  /** @internal */
  onSucceededBy(next: AnyQuery): void {
    batch(() => this.#findObserver((observer) => observer.onEntryReplaced(next)))
  }

  /** @internal */
  scheduleCollection(): void {
    if (!this.#observers && this.isCached) this.scheduleGc()
  }

  protected optionalRemove(): void {
    if (!this.#observers && !this.#fetch && !this.#holds) this.#home.remove(this)
  }

  #seed(options: QueryOptions<Fetched, Failure, Data, Key>): void {
    const data = callOrRead(options, 'initialData') as Data | undefined
    if (data === undefined) return
    const dataUpdatedAt = (callOrRead(options, 'initialDataUpdatedAt') as number) ?? Date.now()
    this.#seeded = initialState(data, dataUpdatedAt)
    if (!this.state) return
    this.setState({ data, dataUpdatedAt, error: null, isInvalidated: false, status: 'success' })
  }

  /** Visits the observers until one passes. One whose options throw does not stop the others. */
  #findObserver(test: (observer: QueryWatcher) => boolean | void): QueryWatcher | undefined {
    if (!this.#observers) return undefined
    for (const observer of this.#observers) if (guarded(test, observer)) return observer
    return undefined
  }
}

function callOrRead<Options>(options: Options, name: keyof Options): unknown {
  const option = options[name]
  return typeof option === 'function' ? option.call(options) : option
}
