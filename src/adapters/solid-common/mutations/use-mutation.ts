import {
  environmentManager,
  MutationObserver,
  noop,
  shouldThrowError,
} from '../../../core/index.js'
import type {
  DefaultError,
  MutateFunction,
  MutationObserverResult,
  Override,
  QueryClient,
} from '../../../core/index.js'
import type { UserMutationOptions } from '../../common/option-helpers.js'
import { assertOptionsFunction } from '../../common/options-function.js'
import { follow } from '../binding/follow.js'
import { reactiveFields } from '../binding/reactive-fields.js'
import { useClient } from '../client.js'
import type { Accessor, Solid } from '../runtime.js'

/** A mutation's options. */
export interface MutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> extends UserMutationOptions<Data, Failure, Variables, Context> {}

/** The argument of `useMutation`. */
export type UseMutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> = Accessor<MutationOptions<Data, Failure, Variables, Context>>

/** Starts a mutation. A failure shows in the result, and is not thrown. */
export type UseMutateFunction<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> = (...args: Parameters<MutateFunction<Data, Failure, Variables, Context>>) => void

/** Starts a mutation, and returns a promise of its outcome. */
export type UseMutateAsyncFunction<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> = MutateFunction<Data, Failure, Variables, Context>

/** A mutation's result, with both ways to start it. */
export type UseBaseMutationResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = unknown,
  Context = unknown,
> = Override<
  MutationObserverResult<Data, Failure, Variables, Context>,
  { mutate: UseMutateFunction<Data, Failure, Variables, Context> }
> & { mutateAsync: UseMutateAsyncFunction<Data, Failure, Variables, Context> }

/** What `useMutation` returns. */
export type UseMutationResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = unknown,
  Context = unknown,
> = UseBaseMutationResult<Data, Failure, Variables, Context>

// Named, since an inferred declaration would spell out today's `DefaultError` and ignore `Register`.
export type UseMutation = <
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(
  options: UseMutationOptions<Data, Failure, Variables, Context>,
  client?: Accessor<QueryClient>,
) => UseMutationResult<Data, Failure, Variables, Context>

export const mutationHookFor =
  (solid: Solid): UseMutation =>
  (options, client) => {
    assertOptionsFunction(options)
    const getClient = useClient(solid, client)
    const answer = follow(
      solid,
      () => ({ client: getClient(), options: options() }),
      (owner, first) => new MutationObserver(owner, first),
      // A button that `isPending` disables must be so before its second click.
      { isUrgent: true },
    )

    if (!environmentManager.isServer()) {
      let thrown: object | undefined
      solid.raise(() => {
        const { request, result } = answer()
        if (!result.isError) return
        // Solid 2 keeps the component when its boundary is reset, and runs this again.
        if (answer() === thrown) return solid.detached(result.reset)
        thrown = answer()
        const { throwOnError } = request.client.defaultMutationOptions(request.options)
        if (shouldThrowError(throwOnError, [result.error])) throw result.error
      })
    }

    type Arguments = Parameters<ReturnType<typeof answer>['result']['mutate']>
    const mutateAsync = (...args: Arguments) => solid.untrack(() => answer().result.mutate(...args))
    const mutate = (...args: Arguments) => void mutateAsync(...args).catch(noop)
    return reactiveFields(solid, () => answer().result, ['reset'], {
      mutate: () => mutate,
      mutateAsync: () => mutateAsync,
    })
  }
