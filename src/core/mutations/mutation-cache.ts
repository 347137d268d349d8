import type { DefaultError } from '../register.js'
import { EventCache } from '../runtime/event-cache.js'
import { batch } from '../runtime/notify.js'
import type { AnyMutationObserver, QueryClient } from '../upper-types.js'
import { noop } from '../values.js'
import { matchMutation, type MutationFilters } from './mutation-filters.js'
import type { MutationFunctionContext as Context, MutationOptions } from './mutation-options.js'
import type { MutationAction, MutationState } from './mutation-state.js'
import { type AnyMutation, Mutation } from './mutation.js'

type UnknownMutation = Mutation<unknown, unknown, unknown>

/** Callbacks for every mutation. Each runs before the mutation's own, and is awaited. */
export interface MutationCacheConfig {
  /** Runs before every mutation's own `onMutate`. */
  onMutate?: (variables: unknown, mutation: UnknownMutation, context: Context) => unknown
  /** Runs once for every mutation that succeeds, before its own `onSuccess`. */
  onSuccess?: (
    data: unknown,
    variables: unknown,
    onMutateResult: unknown,
    mutation: UnknownMutation,
    context: Context,
  ) => unknown
  /** Runs once for every mutation that fails, before its own `onError`. */
  onError?: (
    error: DefaultError,
    variables: unknown,
    onMutateResult: unknown,
    mutation: UnknownMutation,
    context: Context,
  ) => unknown
  /** Runs once for every mutation that ends, before its own `onSettled`. */
  onSettled?: (
    data: unknown | undefined,
    error: DefaultError | null,
    variables: unknown,
    onMutateResult: unknown,
    mutation: UnknownMutation,
    context: Context,
  ) => unknown
}

export type MutationCacheNotifyEvent =
  | { type: 'added'; mutation: AnyMutation }
  | { type: 'removed'; mutation: AnyMutation }
  | { type: 'updated'; mutation: AnyMutation; action: MutationAction }
  | { type: 'observerAdded'; mutation: AnyMutation; observer: AnyMutationObserver }
  | { type: 'observerRemoved'; mutation: AnyMutation; observer: AnyMutationObserver }
  | { type: 'observerOptionsUpdated'; mutation?: AnyMutation; observer: AnyMutationObserver }

/** Holds a client's mutations, and gives each its turn in its scope. */
export class MutationCache extends EventCache<MutationCacheConfig, MutationCacheNotifyEvent> {
  readonly #mutations = new Set<AnyMutation>()
  /** Each scope's unsettled mutations, in the order in which they take their turns. */
  readonly #queues = new Map<string | undefined, Set<AnyMutation>>()
  #built = 0

  build<Data, Failure, Variables, Prepared>(
    client: QueryClient,
    given: MutationOptions<Data, Failure, Variables, Prepared>,
    state?: MutationState<Data, Failure, Variables, Prepared>,
  ): Mutation<Data, Failure, Variables, Prepared> {
    const options = client.defaultMutationOptions(given)
    const mutation = new Mutation({
      client,
      mutationCache: this,
      mutationId: ++this.#built,
      options,
      state,
    })
    this.add(mutation)
    return mutation
  }

  add(mutation: AnyMutation): void {
    this.#mutations.add(mutation)
    const { scopeId } = mutation
    if (scopeId !== undefined) {
      this.#queues.set(scopeId, (this.#queues.get(scopeId) ?? new Set()).add(mutation))
    }
    mutation.scheduleCollection()
    this.notify({ type: 'added', mutation })
  }

  remove(mutation: AnyMutation): void {
    this.#drop(mutation)
  }

  clear(): void {
    this.#queues.clear()
    batch(() => this.getAll().forEach((mutation) => this.#drop(mutation)))
  }

  has(mutation: AnyMutation): boolean {
    return this.#mutations.has(mutation)
  }

  /** Whether no other mutation is ahead of this one in its scope. */
  canRun(mutation: AnyMutation): boolean {
    return (this.#headOf(mutation.scopeId) ?? mutation) === mutation
  }

  /** Hands a mutation's turn in its scope to the next one. */
  runNext(mutation: AnyMutation): Promise<unknown> {
    return this.#passTurnOn(mutation)
  }

  getAll(): Array<Mutation> {
    return [...this.#mutations]
  }

  /** The first match. Unlike elsewhere, `exact` is on by default. */
  find<Data = unknown, Failure = DefaultError, Variables = any, Prepared = unknown>(
    filters: MutationFilters,
  ): Mutation<Data, Failure, Variables, Prepared> | undefined {
    return this.getAll().find((mutation): mutation is AnyMutation =>
      matchMutation({ exact: true, ...filters }, mutation),
    )
  }

  findAll(filters: MutationFilters = {}): Array<Mutation> {
    return this.getAll().filter((mutation) => matchMutation(filters, mutation))
  }

  resumePausedMutations(): Promise<unknown> {
    const paused = this.getAll().filter((mutation) => mutation.state.isPaused)
    return batch(() => Promise.all(paused.map((mutation) => mutation.continue().catch(noop))))
  }

  /** @internal */
  leaveQueue(mutation: AnyMutation): void {
    const queue = this.#queues.get(mutation.scopeId)
    if (queue?.delete(mutation) && !queue.size) this.#queues.delete(mutation.scopeId)
  }

  #drop(mutation: AnyMutation): void {
    this.#mutations.delete(mutation)
    mutation.destroy()
    // One that is being sent keeps its turn until it ends. One that waits may never end.
    const { isPaused, status } = mutation.state
    if (isPaused || status !== 'pending') this.#passTurnOn(mutation).catch(noop)
    this.notify({ type: 'removed', mutation })
  }

  #passTurnOn(mutation: AnyMutation): Promise<unknown> {
    this.leaveQueue(mutation)
    const next = this.#headOf(mutation.scopeId)
    return next?.state.isPaused ? next.continue() : Promise.resolve()
  }

  #headOf(scopeId: string | undefined): AnyMutation | undefined {
    for (const mutation of this.#queues.get(scopeId) ?? []) {
      if (mutation.state.status === 'pending') return mutation
    }
    return undefined
  }
}
