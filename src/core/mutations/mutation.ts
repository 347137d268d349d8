import type { QueryClient } from '../client/query-client.js'
import { checkInvalidatedKeys } from '../misuse.js'
import type { MutationObserver } from '../observers/mutation-observer.js'
import type { DefaultError, MutationMeta } from '../register.js'
import { Collectable } from '../runtime/collectable.js'
import type { Deadlines } from '../runtime/deadlines.js'
import { batch } from '../runtime/notify.js'
import { guarded, report } from '../runtime/report.js'
import { noop } from '../values.js'
import type { MutationCache } from './mutation-cache.js'
import type { MutationFunctionContext, MutationOptions } from './mutation-options.js'
import {
  idleState,
  type MutationAction,
  type MutationState,
  nextMutationState,
} from './mutation-state.js'
import { Sending } from './sending.js'

export type AnyMutation = Mutation<any, any, any, any>
export type AnyMutationObserver = MutationObserver<any, any, any, any>

interface MutationConfig<Data, Failure, Variables, Prepared> {
  client: QueryClient
  mutationId: number
  mutationCache: MutationCache
  options: MutationOptions<Data, Failure, Variables, Prepared>
  state?: MutationState<Data, Failure, Variables, Prepared>
}

/** One write: a call of `mutate`, from its first callback to its last. */
export class Mutation<
  Data = unknown,
  Failure = DefaultError,
  Variables = unknown,
  Prepared = unknown,
> extends Collectable {
  state: MutationState<Data, Failure, Variables, Prepared>
  options!: MutationOptions<Data, Failure, Variables, Prepared>
  readonly mutationId: number
  /** @internal */
  readonly cache: MutationCache
  /** @internal The queue that it joined. Later options do not move it to another. */
  readonly scopeId: string | undefined
  /** @internal */
  readonly context: MutationFunctionContext
  readonly #observers = new Set<AnyMutationObserver>()
  #sending?: Sending<Data>
  #execution?: Promise<Data>

  constructor({
    client,
    mutationId,
    mutationCache,
    options,
    state,
  }: MutationConfig<Data, Failure, Variables, Prepared>) {
    super()
    this.mutationId = mutationId
    this.cache = mutationCache
    this.scopeId = options.scope?.id
    this.context = { client, meta: options.meta, mutationKey: options.mutationKey }
    this.state = state ?? idleState()
    this.setOptions(options)
  }

  get meta(): MutationMeta | undefined {
    return this.options.meta
  }

  /** @internal Whether it runs or will. One that was stored in mid-request is never resumed. */
  get isUnderWay(): boolean {
    const { status, isPaused } = this.state
    return status === 'pending' && (isPaused || !!this.#sending)
  }

  /** @internal */
  get deadlines(): Deadlines {
    return this.context.client.deadlines
  }

  setOptions(options: MutationOptions<Data, Failure, Variables, Prepared>): void {
    this.options = options
    this.keepFor(options.gcTime)
  }

  addObserver(observer: AnyMutationObserver): void {
    if (this.#observers.has(observer)) return
    this.#observers.add(observer)
    this.destroy()
    this.cache.notify({ type: 'observerAdded', mutation: this, observer })
  }

  removeObserver(observer: AnyMutationObserver): void {
    this.#observers.delete(observer)
    this.scheduleCollection()
    this.cache.notify({ type: 'observerRemoved', mutation: this, observer })
  }

  /** Stops the entry's timer. */
  destroy(): void {
    this.deadlines.clear(this)
  }

  /** Goes on with a mutation that is paused, or that was restored from storage. */
  continue(): Promise<unknown> {
    if (this.state.status === 'success' || this.state.status === 'error') return Promise.resolve()
    if (!this.#sending) return this.execute(this.state.variables!)
    this.#sending.resume()
    // An interceptor may settle the mutation without sending it.
    return Promise.race([this.#sending.promise, this.#execution])
  }

  execute(variables: Variables): Promise<Data> {
    return (this.#execution = this.#execute(variables))
  }

  /** @internal */
  dispatch(action: MutationAction): void {
    this.state = nextMutationState(this.state, action, Date.now())
    batch(() => {
      for (const observer of this.#observers) observer.onMutationUpdate(action)
      this.cache.notify({ type: 'updated', mutation: this, action })
    })
  }

  /** @internal */
  scheduleCollection(delay = this.gcTime): void {
    if (!this.#observers.size && this.cache.has(this)) this.deadlines.set(this, delay)
  }

  /** @internal */
  onDue(): void {
    if (this.state.status !== 'pending') this.cache.remove(this)
    // With no time to wait, asking again would spin. Settling sets the deadline instead.
    else if (this.gcTime) this.scheduleCollection()
  }

  async #execute(variables: Variables): Promise<Data> {
    const { context, cache } = this
    const { config } = cache
    const self = this as AnyMutation
    const sending = (this.#sending = new Sending<Data>(this, variables, context))
    const isPaused = !sending.canStart()
    const isRestored = this.state.status === 'pending'
    try {
      this.dispatch(isRestored ? { type: 'continue' } : { type: 'pending', variables, isPaused })
      const send = this.#intercept(sending)
      if (!isRestored) {
        if (config.onMutate) await config.onMutate(variables, self, context)
        const prepared = await this.options.onMutate?.(variables, context)
        if (prepared !== this.state.context) {
          this.dispatch({ type: 'pending', context: prepared, variables, isPaused })
        }
      }
      const data = await send()
      const prepared = this.state.context as Prepared
      guarded(() => this.#invalidate(data, variables))
      await config.onSuccess?.(data, variables, prepared, self, context)
      await this.options.onSuccess?.(data, variables, prepared, context)
      await config.onSettled?.(data, null, variables, prepared, self, context)
      await this.options.onSettled?.(data, null, variables, prepared, context)
      this.dispatch({ type: 'success', data })
      return data
    } catch (error: any) {
      const prepared = this.state.context
      for (const callback of [
        () => config.onError?.(error, variables, prepared, self, context),
        () => this.options.onError?.(error, variables, prepared, context),
        () => config.onSettled?.(undefined, error, variables, prepared, self, context),
        () => this.options.onSettled?.(undefined, error, variables, prepared, context),
      ]) {
        try {
          await callback()
        } catch (failure) {
          report(failure)
        }
      }
      this.dispatch({ type: 'error', error })
      throw error
    } finally {
      if (this.slot < 0) this.scheduleCollection(this.gcTime || 1)
      cache.runNext(this).catch(noop)
    }
  }

  /** The function that sends the mutation, inside its own interceptor, inside the cache's. */
  #intercept(sending: Sending<Data>): () => Promise<Data> {
    let send = (): Promise<unknown> => {
      // What it was waiting for may have come during `onMutate`.
      if (this.state.isPaused && sending.canStart()) this.dispatch({ type: 'continue' })
      void sending.run()
      return sending.promise
    }
    for (const interceptor of [this.options.interceptor, ...this.cache.interceptors]) {
      const inner = send
      const wrap = interceptor?.(this, this.context)
      if (wrap) send = () => wrap(inner)
    }
    return send as () => Promise<Data>
  }

  #invalidate(data: Data, variables: Variables): void {
    const { invalidates = [] } = this.options
    const queryKeys = typeof invalidates === 'function' ? invalidates(data, variables) : invalidates
    if (process.env.NODE_ENV !== 'production') checkInvalidatedKeys(queryKeys)
    const { client } = this.context
    // One pass, so that a query which two keys match is refetched once.
    const matches = queryKeys.flatMap((queryKey) => client.getQueryCache().findAll({ queryKey }))
    void client.invalidateAll([...new Set(matches)])
  }
}
