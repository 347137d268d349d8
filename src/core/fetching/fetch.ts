import type { QueryOptions } from '../queries/query-options.js'
import type { QueryState } from '../queries/query-state.js'
import type { AnyQuery } from '../queries/query.js'
import { guarded } from '../runtime/report.js'
import { Attempts, type AttemptsPhase, type RetryAction, type RetryPolicy } from './attempts.js'
import { CancelledError, type CancelOptions } from './cancelled-error.js'
import type { FetchCause, FetchOptions } from './fetch-options.js'
import { followUp, isBeyondFollowUps } from './follow-ups.js'
import type { FetchDirection } from './query-function.js'

/** `'settled'` lasts a microtask: the outcome is known, and the query has yet to get it. */
export type FetchPhase = AttemptsPhase | 'succeeded' | 'failed' | 'cancelled'

/** Wraps each attempt of a fetch. `load` runs the attempt: now, later, again or never. */
export type FetchInterceptor = (load: () => Promise<unknown>, fetch: Fetch) => Promise<unknown>

type AnyOptions = QueryOptions<any, any, any, any>

/** One fetch of a query, from its start to the state that it leaves. Only it writes its fields. */
export class Fetch {
  readonly query: AnyQuery
  readonly cause: FetchCause
  /** The query's options as the fetch began. */
  readonly options: AnyOptions
  readonly fetchOptions: FetchOptions
  /** @internal Resolves once the query has the outcome. */
  readonly landed: Promise<void>
  /** @internal What callers await. Unlike `promise`, it sees past a replacement or a revert. */
  readonly answer: Promise<any>
  readonly #attempts = new Attempts<unknown>(this)
  #ending?: { phase: FetchPhase; value: unknown }
  #cancellation?: CancelledError
  #controller?: AbortController
  #successor?: Fetch
  #followUp?: Promise<unknown>
  #revertsTo: QueryState<any, any>
  #amendments?: Array<(data: unknown) => unknown>
  #dataListeners?: Array<() => void>
  /** What the reply is worth to the cache. */
  #reply: 'current' | 'outdated' | 'discarded' = 'current'
  /** Whether anyone wants a failure to be retried. */
  #retries: 'wanted' | 'unwanted' | 'declined' = 'wanted'
  #isPartial: boolean
  #readsSignal: boolean

  /** @internal `readsSignal` is what the last fetch showed, for as long as this one has shown nothing. */
  constructor(query: AnyQuery, request: FetchOptions, readsSignal: boolean) {
    this.query = query
    this.options = query.options
    this.fetchOptions = request
    this.cause = request.cause ?? 'manual'
    this.#revertsTo = query.state
    this.#readsSignal = readsSignal
    this.#isPartial = !!this.direction && query.state.data !== undefined
    const land = (): void => this.land()
    this.landed = this.promise.then(land, land)
    this.answer = this.landed.then(() => this.#result())
  }

  get phase(): FetchPhase {
    return this.#ending?.phase ?? this.#attempts.phase
  }

  /** Whether its outcome is known. */
  get isOver(): boolean {
    return !!this.#attempts.outcome
  }

  /** Settles with the last attempt, or rejects on a cancellation. */
  get promise(): Promise<unknown> {
    return this.#attempts.promise
  }

  get failureCount(): number {
    return this.#attempts.failureCount
  }

  /** For a fetch of one more page: the end of the list that it extends. */
  get direction(): FetchDirection | undefined {
    return this.fetchOptions.meta?.fetchMore?.direction
  }

  /** Whether the query was invalidated after some of this fetch's data was asked for. */
  get isOutdated(): boolean {
    return this.#reply === 'outdated'
  }

  /** Whether its reply stays out of the cache. */
  get isDiscarded(): boolean {
    return this.#reply === 'discarded'
  }

  /** Whether its last observer has left, and nobody has joined it since. */
  get isAbandoned(): boolean {
    return this.#retries === 'unwanted'
  }

  /** Whether its next attempt builds on data that is older than that attempt. */
  get isPartial(): boolean {
    return this.#isPartial
  }

  /** Aborts when the fetch is cancelled. It is made on demand, as most fetches never need one. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController()
    if (this.#cancellation) this.#controller.abort()
    return this.#controller.signal
  }

  /** Gives the reply to those who await it, and keeps it out of the cache. */
  discardReply(): void {
    this.#reply = 'discarded'
  }

  /** Changes the reply at the moment when it is stored. Later amendments run first. */
  amendReply(amend: (data: unknown) => unknown): void {
    this.#amendments = [amend, ...(this.#amendments ?? [])]
  }

  /** Says that the coming reply was asked for after every invalidation so far. */
  markCurrent(): void {
    if (this.isOutdated) this.#reply = 'current'
  }

  /** Makes a failure of the running attempt final. */
  declineRetries(): void {
    this.#retries = 'declined'
  }

  // What the query tells it.

  /** @internal */
  get readsSignal(): boolean {
    return this.#readsSignal
  }

  /** @internal */
  get hasReply(): boolean {
    return 'data' in (this.#attempts.outcome ?? {})
  }

  /** @internal */
  start(load: () => unknown): void {
    void this.#attempts.run(load)
  }

  /** @internal */
  resume(): void {
    this.#attempts.resume()
  }

  /** @internal Whoever joins after an invalidation needs newer data than this fetch can bring. */
  join(options?: AnyOptions): Promise<any> {
    if (this.#retries === 'unwanted') this.#retries = 'wanted'
    if (!this.isOutdated) return this.answer
    const next = (): Promise<unknown> =>
      (this.#owesFollowUp() && followUp(this.query, options)) || this.answer
    return (this.#followUp ??= this.answer.then(next, next))
  }

  /** @internal */
  cancel(options?: CancelOptions): void {
    if (this.isOver) return
    this.#cancellation = new CancelledError(options)
    this.#attempts.fail(this.#cancellation)
    if (options?.revert) this.#revert()
    this.#controller?.abort()
  }

  /** @internal */
  onReplaced(successor: Fetch): void {
    this.#successor = successor
  }

  /** @internal */
  onInvalidated(): void {
    if (!this.isDiscarded) this.#reply = 'outdated'
  }

  /** @internal A request that cannot be aborted is left to finish, since its reply is worth caching. */
  onUnobserved(): void {
    const { fetchStatus, status } = this.query.state
    const hasNotBegun = fetchStatus === 'paused' && status === 'pending'
    if (this.#readsSignal || hasNotBegun) this.cancel({ revert: true })
    else if (this.#retries === 'wanted') this.#retries = 'unwanted'
  }

  /** @internal Data that is written during a fetch is not the fetch's to take back. */
  onDataWritten(): void {
    this.#revertsTo = this.query.state
    if (this.#dataListeners) for (const listener of this.#dataListeners.splice(0)) listener()
  }

  /** @internal Resolves when the query is given data, by this fetch or by anyone. */
  whenDataWritten(): Promise<void> {
    return new Promise((resolve) => (this.#dataListeners ??= []).push(resolve))
  }

  // What its loader tells it.

  /** @internal A request that starts from nothing answers the invalidations so far. */
  onRequest(): void {
    if (!this.#isPartial && this.isOutdated) {
      // A retry serves as a follow-up, and so counts as one.
      if (this.failureCount) this.query.onLoaded(true)
      this.markCurrent()
    }
    if (!this.#isPartial || !this.failureCount) this.#readsSignal = false
  }

  /** @internal */
  onSignalRead(): void {
    if (!this.isOver) this.#readsSignal = true
  }

  /** @internal One of several pages has come, or the last. */
  onPage(isLast: boolean): void {
    this.#isPartial = !isLast
  }

  // What its attempts ask of it.

  /** @internal */
  get policy(): RetryPolicy {
    return this.options
  }

  /** @internal */
  show(action: RetryAction<unknown>): void {
    this.query.dispatch(action)
  }

  /** @internal */
  declinesRetry(): boolean {
    return this.#retries !== 'wanted'
  }

  /** @internal Gives the query the outcome, if there is one that it has not had. */
  land(): void {
    const { outcome } = this.#attempts
    if (!outcome || this.#ending) return
    if ('data' in outcome) this.#succeed(outcome.data)
    else if (this.#cancellation?.revert || this.#cancellation?.silent) {
      this.#ending = { phase: 'cancelled', value: outcome.error }
    } else this.#fail(outcome.error)
    this.query.onFetchEnded(this)
  }

  #succeed(reply: unknown): void {
    const { query } = this
    const ending = (this.#ending = { phase: 'succeeded' as const, value: reply })
    this.#countIfOvertaken()
    try {
      for (const amend of this.#amendments ?? []) ending.value = amend(ending.value)
      if (ending.value === undefined) throw undefinedDataError(query)
      if (this.isDiscarded) this.#revert()
      else if (this.isOutdated) query.setData(ending.value, { isInvalidated: true })
      else query.setData(ending.value)
    } catch (error) {
      return this.#fail(error)
    }
    this.#runCacheCallbacks('onSuccess', ending.value)
  }

  #fail(error: unknown): void {
    if (!this.#ending) this.#countIfOvertaken()
    this.#ending = { phase: 'failed', value: error }
    this.query.dispatch({ type: 'error', error })
    this.#runCacheCallbacks('onError', error)
  }

  #countIfOvertaken(): void {
    this.query.onLoaded(this.isOutdated)
    if (isBeyondFollowUps(this.query)) this.markCurrent()
  }

  #revert(): void {
    const { isInvalidated } = this.query.state
    this.query.setState({ ...this.#revertsTo, fetchStatus: 'idle', isInvalidated })
  }

  #runCacheCallbacks(callback: 'onSuccess' | 'onError', outcome: any): void {
    const { query } = this
    const { config } = query.home
    if (config[callback]) guarded(() => config[callback]?.(outcome, query))
    if (!config.onSettled) return
    const data = callback === 'onSuccess' ? outcome : query.state.data
    const error = callback === 'onError' ? outcome : query.state.error
    guarded(() => config.onSettled?.(data, error, query))
  }

  #result(): unknown {
    const { phase, value } = this.#ending!
    if (phase === 'succeeded') return value
    const { data } = this.query.state
    if (this.#cancellation?.silent) {
      if (this.#successor) return this.#successor.answer
    } else if (this.#cancellation?.revert && data !== undefined) return data
    throw value
  }

  #owesFollowUp(): boolean {
    const cancellation = this.#cancellation
    const isWanted = !cancellation || (!cancellation.silent && this.query.isActive())
    return this.isOutdated && isWanted && this.query.isCached
  }
}

function undefinedDataError({ queryHash }: AnyQuery): Error {
  if (process.env.NODE_ENV === 'production') return new Error(`${queryHash} data is undefined`)
  const message = `The queryFn of ${queryHash} gave undefined. Return its data, or null.`
  console.error(message)
  return new Error(message)
}
