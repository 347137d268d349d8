import {
  environmentManager,
  MutationObserver,
  noop,
  shouldThrowError,
} from '../../../core/index.js'
import type { DefaultError, QueryClient } from '../../../core/index.js'
import type { UserMutationOptions, UserMutationResult } from '../../common/mutation-types.js'
import { assertOptionsFunction } from '../../common/options-function.js'
import { follow } from '../binding/follow.js'
import { reactiveFields } from '../binding/reactive-fields.js'
import { useClient } from '../client.js'
import type { Accessor, Solid } from '../runtime.js'

export type {
  Mutate as UseMutateFunction,
  MutateAsync as UseMutateAsyncFunction,
  UserMutationOptions as MutationOptions,
  UserMutationResult as UseBaseMutationResult,
  UserMutationResult as UseMutationResult,
} from '../../common/mutation-types.js'

/** The argument of `useMutation`. */
export type UseMutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> = Accessor<UserMutationOptions<Data, Failure, Variables, Context>>

// Named, since an inferred declaration would spell out today's `DefaultError` and ignore `Register`.
export type UseMutation = <
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(
  options: UseMutationOptions<Data, Failure, Variables, Context>,
  client?: Accessor<QueryClient>,
) => UserMutationResult<Data, Failure, Variables, Context>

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
