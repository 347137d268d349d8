import { hashKey } from '../keys/hash.js'
import type { MutateOptions, MutationObserverOptions } from '../mutations/mutation-options.js'
import { idleState, type MutationAction } from '../mutations/mutation-state.js'
import type { Mutation } from '../mutations/mutation.js'
import type { DefaultError } from '../register.js'
import { leaveUnhandled } from '../runtime/report.js'
import { Subscribable } from '../runtime/subscribable.js'
import type { QueryClient } from '../upper-types.js'
import { hasSameFields, unlessSame } from '../values.js'
import type { MutationObserverResult } from './mutation-result.js'

export type AnyMutationObserver = MutationObserver<any, any, any, any>

/** Starts mutations, and follows the latest one. */
export class MutationObserver<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> extends Subscribable<
  (result: MutationObserverResult<Data, Failure, Variables, Prepared>) => void
> {
  declare options: MutationObserverOptions<Data, Failure, Variables, Prepared>
  #client: QueryClient
  #mutation?: Mutation<Data, Failure, Variables, Prepared>
  #callbacks?: MutateOptions<Data, Failure, Variables, Prepared>
  #result!: MutationObserverResult<Data, Failure, Variables, Prepared>

  constructor(
    client: QueryClient,
    options: MutationObserverOptions<Data, Failure, Variables, Prepared>,
  ) {
    super()
    this.#client = client
    this.setOptions(options)
    this.bindMethods()
    this.#updateResult()
  }

  getCurrentResult(): MutationObserverResult<Data, Failure, Variables, Prepared> {
    return this.#result
  }

  /** @internal Later calls go to this client. A running one stays where it is, and is still followed. */
  setClient(client: QueryClient): void {
    this.#client = client
  }

  setOptions(given: MutationObserverOptions<Data, Failure, Variables, Prepared>): void {
    const previous = this.options
    const options = (this.options = this.#client.defaultMutationOptions(given))
    const mutation = this.#mutation
    if (!previous) return
    if (!hasSameFields(previous, options)) {
      this.#client
        .getMutationCache()
        .notify({ type: 'observerOptionsUpdated', mutation, observer: this })
    }
    const { mutationKey } = options
    if (
      mutationKey &&
      previous.mutationKey &&
      hashKey(mutationKey) !== hashKey(previous.mutationKey)
    ) {
      this.reset()
    } else if (mutation?.state.status === 'pending') {
      mutation.setOptions(options)
    }
  }

  mutate(
    variables: Variables,
    options?: MutateOptions<Data, Failure, Variables, Prepared>,
  ): Promise<Data> {
    this.#callbacks = options
    this.#mutation?.removeObserver(this)
    const mutation = (this.#mutation = this.#client
      .getMutationCache()
      .build(this.#client, this.options))
    mutation.addObserver(this)
    return mutation.execute(variables)
  }

  /** Forgets the latest mutation. It is not cancelled. */
  reset(): void {
    this.#mutation?.removeObserver(this)
    this.#mutation = undefined
    this.#updateResult()
    this.emit(this.#result)
  }

  onMutationUpdate(action: MutationAction<Data, Failure, Variables, Prepared>): void {
    this.#updateResult()
    const callbacks = this.hasListeners() && this.#callbacks
    if (
      callbacks &&
      (action.type === 'success' || (action.type === 'error' && !action.isAbandoned))
    ) {
      const { data, error, variables, context } = this.#result
      const rest = [variables as Variables, context, this.#mutation!.context] as const
      if (action.type === 'success') callAlone(() => callbacks.onSuccess?.(data!, ...rest))
      else callAlone(() => callbacks.onError?.(error!, ...rest))
      callAlone(() => callbacks.onSettled?.(data, error, ...rest))
    }
    this.emit(this.#result)
  }

  protected bindMethods(): void {
    this.mutate = this.mutate.bind(this)
    this.reset = this.reset.bind(this)
  }

  protected override onFirstListener(): void {
    this.#mutation?.addObserver(this)
    this.#updateResult()
  }

  protected override onNoListeners(): void {
    this.#mutation?.removeObserver(this)
  }

  #updateResult(): void {
    const state = this.#mutation?.state ?? idleState()
    const { status } = state
    const result = {
      ...state,
      isIdle: status === 'idle',
      isPending: status === 'pending',
      isSuccess: status === 'success',
      isError: status === 'error',
      mutate: this.mutate,
      reset: this.reset,
    }
    this.#result = unlessSame(
      result as MutationObserverResult<Data, Failure, Variables, Prepared>,
      this.#result,
    )
  }
}

/** A callback that throws does not stop the next, and a test that asserts in one still fails. */
function callAlone(callback: () => void): void {
  try {
    callback()
  } catch (error) {
    leaveUnhandled(error)
  }
}
