import type { QueryClient } from '../client/query-client.js'
import type { QueryOptions } from '../queries/query-options.js'
import type { FetchMeta, QueryState } from '../queries/query-state.js'
import type { AnyQuery, Query } from '../queries/query.js'
import type { DefaultError, QueryKey } from '../register.js'
import { batch } from '../runtime/notify.js'
import { guarded } from '../runtime/report.js'
import { CancelledError, type CancelOptions } from './cancelled-error.js'
import { pageLoader } from './pages.js'
import { createContext, type QueryFunction, type QueryFunctionContext } from './query-function.js'
import { type RetryAction, Retrying } from './retrying.js'

/** Why a fetch ran. */
export type FetchCause =
  | 'mount'
  | 'key'
  | 'enabled'
  | 'focus'
  | 'reconnect'
  | 'interval'
  | 'invalidation'
  | 'page'
  | 'manual'

export interface FetchOptions<Data = unknown> {
  /** Replace a running refetch instead of joining it. A first load is always joined. */
  cancelRefetch?: boolean
  meta?: FetchMeta
  /** A request that is under way elsewhere, and serves as the first attempt. */
  initialPromise?: Promise<Data>
  cause?: FetchCause
}

/** Wraps each attempt of a fetch. `load` runs the attempt: now, later, again or never. */
export type FetchInterceptor = (load: () => Promise<unknown>, fetch: Fetch) => Promise<unknown>

export interface FetchContext<Fetched, Failure, Data, Key extends QueryKey = QueryKey> {
  fetchFn: () => unknown
  fetchOptions?: FetchOptions
  signal: AbortSignal
  options: QueryOptions<Fetched, Failure, Data, any>
  client: QueryClient
  queryKey: Key
  state: QueryState<Data, Failure>
}

/** Lets one query replace `context.fetchFn` before each of its fetches. */
export interface QueryBehavior<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> {
  onFetch: (context: FetchContext<Fetched, Failure, Data, Key>, query: Query) => void
}

/** One fetch of a query, from its start to the state that it leaves. */
export class Fetch extends Retrying<unknown> {
  readonly query: AnyQuery
  readonly cause: FetchCause
  /** @internal */
  options: QueryOptions<any, any, any, any>
  /** @internal */
  readonly request: FetchOptions
  /** @internal What callers await. Unlike `promise`, it sees past a replacement or a revert. */
  readonly outcome: Promise<any>
  /** Set it, and the reply goes to those who await it but not into the cache. */
  isDiscarded = false
  /** @internal Whether the query was invalidated after some of this fetch's data was asked for. */
  isOutdated = false
  /** @internal Whether a next attempt would build on data that is older than itself. */
  isPartial = false
  /** @internal The fetch that took this one's place. */
  successor?: Fetch
  /** @internal Gives the data to store, where that depends on what is cached by then. */
  rebase?: () => unknown
  /** The state that a cancellation goes back to. */
  #fallback: QueryState<any, any>
  #written?: Promise<void>
  #onWrite?: () => void
  #load?: () => unknown
  #controller?: AbortController
  #cancellation?: CancelledError
  #followUp?: Promise<unknown>

  /** @internal */
  constructor(query: AnyQuery, request: FetchOptions) {
    super(query.options)
    this.query = query
    this.options = query.options
    this.request = request
    this.cause = request.cause ?? 'manual'
    this.#fallback = query.state
    this.outcome = this.promise.catch((error) => this.#outcomeAfter(error))
  }

  /** Aborts when the fetch is cancelled. It is made on demand, as most fetches never need one. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController()
    if (this.#cancellation) this.#controller.abort()
    return this.#controller.signal
  }

  /** @internal Whoever joins after an invalidation needs newer data than this fetch can bring. */
  join(options: QueryOptions<any, any, any, any> | undefined): Promise<any> {
    this.mayRetry = true
    if (!this.isOutdated) return this.outcome
    const { query } = this
    const next = (): Promise<unknown> => {
      const cancellation = this.#cancellation
      const isWanted = !cancellation || (!cancellation.silent && query.isActive())
      return this.isOutdated && isWanted && query.isCached
        ? query.fetch(options, { cause: 'invalidation' })
        : this.outcome
    }
    return (this.#followUp ??= this.outcome.then(next, next))
  }

  /** @internal Resolves once the query has been given data, by this fetch or by anyone. */
  whenWritten(): Promise<void> {
    return (this.#written ??= new Promise((resolve) => (this.#onWrite = resolve)))
  }

  /** @internal Data that is written during a fetch is not the fetch's to take back. */
  noteWrite(): void {
    this.#fallback = this.query.state
    this.#onWrite?.()
  }

  /** @internal */
  cancel(options?: CancelOptions): void {
    if (this.isOver) return
    const error = (this.#cancellation = new CancelledError(options))
    if (error.revert || error.silent) {
      super.fail(error)
      if (error.revert) this.#revert()
    } else {
      this.fail(error)
    }
    this.#controller?.abort()
  }

  /** @internal A retry calls the newest query function, but all pages come from the same one. */
  callQueryFn(context: QueryFunctionContext): unknown {
    const latest = this.query.options.queryFn
    const queryFn =
      typeof latest === 'function' && !this.query.queryType ? latest : this.options.queryFn
    if (typeof queryFn === 'function') return queryFn(context)
    if (this.request.initialPromise) return this.request.initialPromise
    throw new Error(
      `Missing queryFn for ${this.query.queryHash}.` +
        (process.env.NODE_ENV === 'production'
          ? ''
          : ' Pass one in the options, or set a default with setQueryDefaults. ' +
            'A query that has skipToken cannot be fetched by hand: use enabled: false for that.'),
    )
  }

  /** @internal */
  protected attempt(): unknown {
    const { initialPromise } = this.request
    if (initialPromise && !this.failureCount) return initialPromise
    // A fetch that hydration began has no function until somebody uses the query.
    if (typeof this.options.queryFn !== 'function') {
      this.options = this.query.options
      this.#load = undefined
    }
    this.#load ??= this.#createLoader()
    let load = this.#load
    for (const intercept of this.query.cache.interceptors) {
      const inner = load
      load = () => intercept(async () => inner(), this)
    }
    return load()
  }

  /** @internal */
  protected announce(action: RetryAction<unknown>): void {
    this.query.dispatch(action)
  }

  /** @internal */
  protected override succeed(loaded: unknown): void {
    const { query } = this
    let data = loaded
    this.isOver = true
    try {
      data = this.rebase?.() ?? loaded
      if (data === undefined) throw undefinedDataError(query)
      if (this.isDiscarded) this.#revert()
      else query.setData(data, undefined, this.isOutdated)
    } catch (error) {
      return this.fail(error)
    }
    super.succeed(data)
    this.#conclude('onSuccess', data, data, query.state.error)
  }

  /** @internal */
  protected override fail(error: unknown): void {
    super.fail(error)
    this.query.dispatch({ type: 'error', error })
    this.#conclude('onError', error, this.query.state.data, error)
  }

  #revert(): void {
    const { isInvalidated } = this.query.state
    this.query.setState({ ...this.#fallback, fetchStatus: 'idle', isInvalidated })
  }

  #conclude(callback: 'onSuccess' | 'onError', value: any, data: unknown, error: any): void {
    const { query } = this
    const { config } = query.cache
    batch(() => {
      guarded(() => config[callback]?.(value, query))
      guarded(() => config.onSettled?.(data, error, query))
    })
    query.release(this)
  }

  #createLoader(): () => unknown {
    const { query, options } = this
    const { persister, behavior } = options
    const queryFn: QueryFunction<unknown, any> = query.queryType
      ? pageLoader(this)
      : (context) => this.callQueryFn(context)
    const fetchFn = (): unknown => {
      // A request that starts after an invalidation answers it.
      if (!this.isPartial) this.isOutdated = false
      if (!query.queryType) query.isAbortable = false
      const context = createContext(this)
      return persister ? persister(queryFn, context, query) : queryFn(context)
    }
    if (!behavior) return fetchFn
    const extras = { fetchFn, options, fetchOptions: this.request, state: query.state }
    const context = Object.assign(createContext(this), extras)
    behavior.onFetch(context, query)
    return context.fetchFn
  }

  #outcomeAfter(error: unknown): unknown {
    const { state } = this.query
    const cancellation = this.#cancellation
    // Until now the query held on to a cancelled fetch, to tell it of a successor.
    if (cancellation) this.query.release(this)
    if (cancellation?.silent && this.successor) return this.successor.outcome
    if (cancellation?.revert && !cancellation.silent && state.data !== undefined) return state.data
    throw error
  }
}

function undefinedDataError(query: AnyQuery): Error {
  const message = `The queryFn of ${query.queryHash} gave undefined. Return its data, or null.`
  if (process.env.NODE_ENV !== 'production') console.error(message)
  return new Error(message)
}
