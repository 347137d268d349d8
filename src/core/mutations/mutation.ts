import type { DefaultError, MutationMeta } from '../register.js'
import { batch } from '../runtime/notify.js'
import { Removable } from '../runtime/removable.js'
import type { AnyMutationObserver, QueryClient } from '../upper-types.js'
import { noop } from '../values.js'
import type { MutationCache } from './mutation-cache.js'
import type { MutationFunctionContext, MutationOptions } from './mutation-options.js'
import { MutationRun } from './mutation-run.js'
import {
  idleState,
  type MutationAction,
  type MutationState,
  nextMutationState,
} from './mutation-state.js'

export type AnyMutation = Mutation<any, any, any, any>

/** What a mutation needs of its observers. */
interface MutationWatcher {
  onMutationUpdate(action: MutationAction): void
}

interface MutationConfig<Data, Failure, Variables, Prepared> {
  /** The client that runs the mutation. */
  client: QueryClient
  /** Its number in that cache. */
  mutationId: number
  /** The cache that holds it. */
  mutationCache: MutationCache
  /** The options that it starts with. */
  options: MutationOptions<Data, Failure, Variables, Prepared>
  /** The state to start in. By default, idle. */
  state?: MutationState<Data, Failure, Variables, Prepared>
}

/** One write: a call of `mutate`, from its first callback to its last. */
export class Mutation<
  Data = unknown,
  Failure = DefaultError,
  Variables = unknown,
  Prepared = unknown,
> extends Removable {
  state: MutationState<Data, Failure, Variables, Prepared>
  options!: MutationOptions<Data, Failure, Variables, Prepared>
  readonly mutationId: number
  /** @internal The queue that it joined. Later options do not move it to another. */
  readonly scopeId: string | undefined
  readonly #home: MutationCache
  readonly #context: MutationFunctionContext
  readonly #observers = new Set<MutationWatcher>()
  #run?: MutationRun

  constructor(config: MutationConfig<Data, Failure, Variables, Prepared>) {
    const { client, options } = config
    super(client.sharedTimers)
    this.mutationId = config.mutationId
    this.scopeId = options.scope?.id
    this.#home = config.mutationCache
    this.#context = { client, meta: options.meta, mutationKey: options.mutationKey }
    this.state = config.state ?? idleState()
    this.setOptions(options)
  }

  /** The mutation's `meta` option. */
  get meta(): MutationMeta | undefined {
    return this.options.meta
  }

  /** @internal The cache that it belongs to. */
  get home(): MutationCache {
    return this.#home
  }

  /** @internal */
  get context(): MutationFunctionContext {
    return this.#context
  }

  /** @internal */
  get currentRun(): MutationRun | undefined {
    return this.#run
  }

  setOptions(options: MutationOptions<Data, Failure, Variables, Prepared>): void {
    this.options = options
    this.updateGcTime(options.gcTime)
  }

  addObserver(observer: AnyMutationObserver): void {
    if (this.#observers.has(observer)) return
    this.#observers.add(observer)
    this.clearGcTimeout()
    this.#home.notify({ type: 'observerAdded', mutation: this, observer })
  }

  removeObserver(observer: AnyMutationObserver): void {
    this.#observers.delete(observer)
    this.scheduleCollection()
    this.#home.notify({ type: 'observerRemoved', mutation: this, observer })
  }

  /** Goes on with a mutation that is paused, or that was restored from storage before it settled. */
  continue(): Promise<unknown> {
    if (this.#run) return this.#run.resume()
    const isPending = this.state.status === 'pending'
    return isPending ? this.execute(this.state.variables!) : Promise.resolve()
  }

  execute(variables: Variables): Promise<Data> {
    const run = new MutationRun(this, variables)
    this.#run = run
    this.#context.client.unsettledRuns.add(run)
    void run.start()
    return run.promise as Promise<Data>
  }

  /** @internal */
  dispatch(action: MutationAction): void {
    this.state = nextMutationState(this.state, action, Date.now())
    batch(() => {
      this.showToObservers(action)
      this.#home.notify({ type: 'updated', mutation: this, action })
    })
  }

  /** @internal */
  showToObservers(action: MutationAction): void {
    for (const observer of this.#observers) observer.onMutationUpdate(action)
  }

  /** @internal */
  onRunEnded(run: MutationRun): void {
    this.#context.client.unsettledRuns.delete(run)
    if (!this.waitsOn) this.scheduleCollection(this.gcTime || 1)
    this.#home.runNext(this).catch(noop)
  }

  /** @internal */
  scheduleCollection(delay?: number): void {
    if (!this.#observers.size && this.#home.has(this)) this.scheduleGc(delay)
  }

  protected optionalRemove(): void {
    if (this.state.status !== 'pending') this.#home.remove(this)
    // With no time to wait, asking again would spin. The end of the run sets the timer instead.
    else if (this.gcTime) this.scheduleCollection()
  }
}
