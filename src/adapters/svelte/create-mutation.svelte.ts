import { untrack } from 'svelte'
import { MutationObserver, noop, shouldThrowError } from '../../core/index.js'
import type { DefaultError, MutateFunction, MutationObserverResult } from '../../core/index.js'
import type { Override, QueryClient } from '../../core/index.js'
import type { UserMutationOptions } from '../common/option-helpers.js'
import { bindObserver, checkAccessor, toFields } from './bind-observer.svelte.js'
import type { Accessor } from './context.js'

/** The options of `createMutation`. */
export type CreateMutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> = UserMutationOptions<Data, Failure, Variables, Context>

/** Starts the mutation, and returns a promise of its data that rejects if it fails. */
export type CreateMutateAsyncFunction<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> = MutateFunction<Data, Failure, Variables, Context>

/** Starts the mutation. A failure shows in `error`. */
export type CreateMutateFunction<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> = (...args: Parameters<MutateFunction<Data, Failure, Variables, Context>>) => void

/** What `createMutation` returns. */
export type CreateMutationResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = unknown,
  Context = unknown,
> = Override<
  MutationObserverResult<Data, Failure, Variables, Context>,
  { mutate: CreateMutateFunction<Data, Failure, Variables, Context> }
> & { mutateAsync: CreateMutateAsyncFunction<Data, Failure, Variables, Context> }

export type { CreateMutationResult as CreateBaseMutationResult }

/** Prepares a write to the server, and follows its latest call. */
export function createMutation<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(
  options: Accessor<CreateMutationOptions<Data, Failure, Variables, Context>>,
  queryClient?: Accessor<QueryClient>,
): CreateMutationResult<Data, Failure, Variables, Context> {
  checkAccessor('createMutation', options)
  const binding = bindObserver(
    {
      options: (client) => client.defaultMutationOptions(options()),
      create: (client, resolved) => new MutationObserver(client, resolved),
      read: (observer) => observer.getCurrentResult(),
    },
    queryClient,
  )
  const mutation = toFields(binding)
  const mutateAsync = mutation.mutate
  const mutate: CreateMutateFunction<Data, Failure, Variables, Context> = (...args) =>
    void mutateAsync(...args).catch(noop)

  $effect(() => {
    if (!mutation.isError) return
    const { error } = mutation
    if (untrack(() => shouldThrowError(binding.observer.options.throwOnError, [error]))) throw error
  })
  return Object.assign(mutation, { mutate, mutateAsync })
}
