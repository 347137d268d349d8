import type { QueryClient } from '../client/query-client.js'
import { Retrying } from '../fetching/retrying.js'
import { checkInvalidatedKeys, warnOfMissingOutbox } from '../misuse.js'
import type { MutationObserver } from '../observers/mutation-observer.js'
import type { DefaultError, MutationMeta, QueryKey } from '../register.js'
import { Collectable } from '../runtime/collectable.js'
import { batch } from '../runtime/notify.js'
import { guarded, report } from '../runtime/report.js'
import { noop, resolve } from '../values.js'
import type { MutationCache } from './mutation-cache.js'
import type { MutationFunctionContext, MutationOptions } from './mutation-options.js'
import {
  idleState,
  type MutationAction,
  type MutationState,
  nextMutationState,
} from './mutation-state.js'

export type AnyMutation = Mutation<any, any, any, any>
export type AnyMutationObserver = MutationObserver<any, any, any, any>

type Callback = 'onSuccess' | 'onError' | 'onSettled'
type Callbacks = Partial<Record<Callback, (...args: Array<any>) => unknown>>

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
  declare state: MutationState<Data, Failure, Variables, Prepared>
  declare options: MutationOptions<Data, Failure, Variables, Prepared>
  declare readonly mutationId: number
  /** @internal The cache that it belongs to. */
  declare readonly home: MutationCache
  /** @internal The queue that it joined. Later options do not move it to another. */
  declare readonly scopeId: string | undefined
  /** @internal */
  declare readonly context: MutationFunctionContext
  /** @internal The attempts to send it, once it has started. */
  declare sendAttempts?: Retrying<Data>
  readonly #observers = new Set<AnyMutationObserver>()

  constructor({
    client,
    mutationId,
    mutationCache,
    options,
    state,
  }: MutationConfig<Data, Failure, Variables, Prepared>) {
    super(client)
    this.mutationId = mutationId
    this.home = mutationCache
    this.scopeId = options.scope?.id
    this.context = { client, meta: options.meta, mutationKey: options.mutationKey }
    this.state = state ?? idleState()
    this.setOptions(options)
  }

  get meta(): MutationMeta | undefined {
    return this.options.meta
  }

  setOptions(options: MutationOptions<Data, Failure, Variables, Prepared>): void {
    this.options = options
    this.keepFor(options.gcTime)
  }

  addObserver(observer: AnyMutationObserver): void {
    if (this.#observers.has(observer)) return
    this.#observers.add(observer)
    this.destroy()
    this.home.notify({ type: 'observerAdded', mutation: this, observer })
  }

  removeObserver(observer: AnyMutationObserver): void {
    this.#observers.delete(observer)
    this.scheduleCollection()
    this.home.notify({ type: 'observerRemoved', mutation: this, observer })
  }

  /** Goes on with a mutation that is paused, or that was restored from storage. */
  continue(): Promise<unknown> {
    this.sendAttempts?.unpause()
    return this.sendAttempts?.promise ?? this.execute(this.state.variables!)
  }

  /** @internal */
  dispatch(action: MutationAction): void {
    this.state = nextMutationState(this.state, action, Date.now())
    batch(() => {
      for (const observer of this.#observers) observer.onMutationUpdate(action)
      this.home.notify({ type: 'updated', mutation: this, action })
    })
  }

  /** @internal */
  isQueued(): boolean {
    return !this.home.canRun(this)
  }

  /** @internal */
  scheduleCollection(delay = this.gcTime): void {
    if (!this.#observers.size && this.home.has(this)) this.client.setDeadline(this, delay)
  }

  /** @internal */
  onDue(): void {
    if (this.state.status !== 'pending') this.home.remove(this)
    // With no time to wait, asking again would spin. Settling sets the deadline instead.
    else if (this.gcTime) this.scheduleCollection()
  }

  async execute(variables: Variables): Promise<Data> {
    const { context, home, options } = this
    const sending = (this.sendAttempts = new Retrying<Data>(this, {
      ...options,
      retry: options.retry ?? 0,
    }))
    const isPaused = !sending.mayAttempt()
    const isRestored = this.state.status === 'pending'

    /** The cache's callback, then the mutation's own. */
    const callbacks = (name: Callback, ...outcome: Array<unknown>): Array<() => unknown> => [
      () =>
        (home.config as Callbacks)[name]?.(
          ...outcome,
          variables,
          this.state.context,
          this,
          context,
        ),
      () => (this.options as Callbacks)[name]?.(...outcome, variables, this.state.context, context),
    ]

    let send = (): Promise<unknown> => {
      // What it was waiting for may have come during `onMutate`.
      if (this.state.isPaused && sending.mayAttempt()) this.dispatch({ type: 'continue' })
      void sending.runAttempts(() =>
        (this.options.mutationFn ?? missingMutationFn)(variables, context),
      )
      return sending.promise
    }

    try {
      this.dispatch(isRestored ? { type: 'continue' } : { type: 'pending', variables, isPaused })
      for (const intercept of [options.interceptor, home.interceptor]) {
        const inner = send
        const wrap = intercept?.(this, context)
        if (wrap) send = () => wrap(inner)
      }
      if (process.env.NODE_ENV !== 'production') warnOfMissingOutbox(options, context)
      if (!isRestored) {
        if (home.config.onMutate)
          await home.config.onMutate(variables, this as AnyMutation, context)
        const prepared = await this.options.onMutate?.(variables, context)
        if (prepared !== this.state.context) {
          this.dispatch({ type: 'pending', context: prepared, variables, isPaused })
        }
      }
      const data = (await send()) as Data
      guarded(() => invalidateKeys(this.client, resolve(this.options.invalidates, data, variables)))
      for (const call of [...callbacks('onSuccess', data), ...callbacks('onSettled', data, null)]) {
        await call()
      }
      this.dispatch({ type: 'success', data })
      return data
    } catch (error) {
      for (const call of [
        ...callbacks('onError', error),
        ...callbacks('onSettled', undefined, error),
      ]) {
        try {
          await call()
        } catch (thrown) {
          report(thrown)
        }
      }
      this.dispatch({ type: 'error', error })
      throw error
    } finally {
      // It may have ended without being sent, while `continue` waits for the sending.
      sending.succeed(undefined as Data)
      if (!this.heapSlot) this.scheduleCollection(this.gcTime || 1)
      home.runNext(this).catch(noop)
    }
  }
}

function missingMutationFn(): never {
  throw new Error(
    'No mutationFn found' +
      (process.env.NODE_ENV === 'production'
        ? ''
        : '. Pass one in the options. A restored mutation gets its function from ' +
          'setMutationDefaults(mutationKey, { mutationFn }).'),
  )
}

function invalidateKeys(client: QueryClient, queryKeys: ReadonlyArray<QueryKey> = []): void {
  if (process.env.NODE_ENV !== 'production') checkInvalidatedKeys(queryKeys)
  // One pass, so that a query which two keys match is refetched once.
  const filters = queryKeys.map((queryKey) => ({ queryKey }))
  const matches = [...new Set(filters.flatMap((each) => client.getQueryCache().findAll(each)))]
  void client.invalidateAll(matches, matches, 'active', undefined, filters)
}
