import { type RetryAction, Retrying } from '../fetching/retrying.js'
import type { MutationFunctionContext } from './mutation-options.js'
import type { AnyMutation } from './mutation.js'

/** The calls of one mutation's `mutationFn`. */
export class Sending<Data> extends Retrying<Data> {
  readonly #mutation: AnyMutation
  readonly #variables: unknown
  readonly #context: MutationFunctionContext

  constructor(mutation: AnyMutation, variables: unknown, context: MutationFunctionContext) {
    super({ ...mutation.options, retry: mutation.options.retry ?? 0 })
    this.#mutation = mutation
    this.#variables = variables
    this.#context = context
  }

  /** @internal */
  protected attempt(): Promise<Data> {
    const { mutationFn } = this.#mutation.options
    if (mutationFn) return mutationFn(this.#variables, this.#context)
    throw new Error(
      'No mutationFn found.' +
        (process.env.NODE_ENV === 'production'
          ? ''
          : ' Pass one in the options. A restored mutation gets its function from ' +
            'setMutationDefaults(mutationKey, { mutationFn }).'),
    )
  }

  /** @internal */
  protected announce(action: RetryAction<unknown>): void {
    this.#mutation.dispatch(action)
  }

  /** @internal */
  protected override hasTurn(): boolean {
    return this.#mutation.cache.canRun(this.#mutation)
  }
}
