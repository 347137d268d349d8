import { untrack } from 'svelte'
import { noop, shouldThrowError } from '../../core/index.js'
import type { DefaultError, MutationObserverOptions, QueryClient } from '../../core/index.js'
import type { Mutate, UserMutationOptions, UserMutationResult } from '../common/mutation-types.js'
import { mutationKind } from '../common/observer-kinds.js'
import { bindObserver, checkAccessor } from './bind-observer.svelte.js'
import type { Accessor } from './context.js'
import { toFields } from './result-fields.svelte.js'

export type {
  Mutate as CreateMutateFunction,
  MutateAsync as CreateMutateAsyncFunction,
  UserMutationOptions as CreateMutationOptions,
  UserMutationResult as CreateBaseMutationResult,
  UserMutationResult as CreateMutationResult,
} from '../common/mutation-types.js'

/** Prepares a write to the server, and follows its latest call. */
export function createMutation<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(
  options: Accessor<UserMutationOptions<Data, Failure, Variables, Context>>,
  queryClient?: Accessor<QueryClient>,
): UserMutationResult<Data, Failure, Variables, Context>
export function createMutation(
  source: Accessor<unknown>,
  queryClient?: Accessor<QueryClient>,
): unknown {
  checkAccessor('createMutation', source)
  const options = source as Accessor<MutationObserverOptions>
  const binding = bindObserver(mutationKind, { options, queryClient })
  const mutation = toFields(binding)
  const mutateAsync = mutation.mutate
  const mutate: Mutate = (...args) => void mutateAsync(...args).catch(noop)

  $effect(() => {
    if (!mutation.isError) return
    const { error } = mutation
    if (untrack(() => shouldThrowError(binding.observer.options.throwOnError, [error]))) throw error
  })
  return Object.assign(mutation, { mutate, mutateAsync })
}
