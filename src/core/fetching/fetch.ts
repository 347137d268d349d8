import type { QueryClient } from '../client/query-client.js'
import type { QueryOptions } from '../queries/query-options.js'
import type { FetchMeta, QueryState } from '../queries/query-state.js'
import type { AnyQuery, Query } from '../queries/query.js'
import type { DefaultError, QueryKey } from '../register.js'
import { guarded } from '../runtime/report.js'
import { CancelledError, type CancelOptions } from './cancelled-error.js'
import { Retrying } from './retrying.js'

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
  declare readonly query: AnyQuery
  declare readonly cause: FetchCause
  /** @internal Set it, and the reply goes to those who await it but not into the cache. */
  declare isDiscarded?: boolean
  /** @internal */
  declare options: QueryOptions<any, any, any, any>
  /** @internal */
  declare readonly fetchOptions: FetchOptions
  /** @internal What callers await. Unlike `promise`, it sees past a replacement or a revert. */
  declare readonly answer: Promise<any>
  /** @internal Whether the query was invalidated after some of this fetch's data was asked for. */
  declare isOutdated?: boolean
  /** @internal Whether a next attempt would build on data that is older than itself. */
  declare isPartial?: boolean
  /** @internal The fetch that took this one's place. */
  declare successor?: Fetch
  /** @internal Gives the data to store, where that depends on what is cached by then. */
  declare rebase?: () => unknown
  /** @internal The state that a cancellation goes back to. */
  declare revertsTo: QueryState<any, any>
  /** @internal Called when the query is given data, by this fetch or by anyone. */
  declare onWrite?: () => void
  /** @internal */
  declare firstWrite?: Promise<void>
  #controller?: AbortController
  #cancellation?: CancelledError
  #followUp?: Promise<unknown>

  /** @internal */
  constructor(query: AnyQuery, request: FetchOptions) {
    super(query, query.options)
    this.query = query
    this.options = query.options
    this.fetchOptions = request
    this.cause = request.cause ?? 'manual'
    this.revertsTo = query.state
    this.answer = this.promise.catch((error) => {
      const cancellation = this.#cancellation
      // Until now the query held on to a cancelled fetch, to tell it of a successor.
      query.releaseFetch(this)
      if (cancellation?.silent) {
        if (this.successor) return this.successor.answer
      } else if (cancellation?.revert && query.state.data !== undefined) return query.state.data
      throw error
    })
  }

  /** Aborts when the fetch is cancelled. It is made on demand, as most fetches never need one. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController()
    if (this.#cancellation) this.#controller.abort()
    return this.#controller.signal
  }

  /** @internal Whoever joins after an invalidation needs newer data than this fetch can bring. */
  joinIn(options?: QueryOptions<any, any, any, any>): Promise<any> {
    const { query } = this
    const next = (): Promise<unknown> => {
      const cancellation = this.#cancellation
      const isWanted = !cancellation || (!cancellation.silent && query.isActive())
      return this.isOutdated && isWanted && query.isCached
        ? query.fetch(options, { cause: 'invalidation' })
        : this.answer
    }
    this.isUnwanted = false
    return this.isOutdated ? (this.#followUp ??= this.answer.then(next, next)) : this.answer
  }

  /** @internal */
  cancel(options?: CancelOptions): void {
    if (this.isOver) return
    const error = (this.#cancellation = new CancelledError(options))
    if (error.revert || error.silent) super.giveUp(error)
    else this.giveUp(error)
    if (error.revert) this.#revert()
    this.#controller?.abort()
  }

  /** @internal */
  override succeed(data: unknown): void {
    const { query } = this
    this.isOver = true
    try {
      if (this.rebase) data = this.rebase()
      if (data === undefined) {
        if (process.env.NODE_ENV !== 'production') throw undefinedDataError(query)
        throw new Error(`${query.queryHash} data is undefined`)
      }
      if (this.isDiscarded) this.#revert()
      else query.setData(data, undefined, this.isOutdated)
    } catch (error) {
      return this.giveUp(error)
    }
    super.succeed(data)
    this.#conclude('onSuccess', data, data)
  }

  /** @internal */
  override giveUp(error: unknown): void {
    super.giveUp(error)
    this.query.dispatch({ type: 'error', error })
    this.#conclude('onError', error, this.query.state.data)
  }

  #revert(): void {
    const { query } = this
    query.setState({
      ...this.revertsTo,
      fetchStatus: 'idle',
      isInvalidated: query.state.isInvalidated,
    })
  }

  #conclude(callback: 'onSuccess' | 'onError', outcome: any, data: unknown): void {
    const { query } = this
    const { config } = query.home
    const { error } = query.state
    guarded(() => config[callback]?.(outcome, query))
    guarded(() => config.onSettled?.(data, error, query))
    query.releaseFetch(this)
  }
}

function undefinedDataError({ queryHash }: AnyQuery): Error {
  const message = `The queryFn of ${queryHash} gave undefined. Return its data, or null.`
  console.error(message)
  return new Error(message)
}
