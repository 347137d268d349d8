'use client'
import { MutationObserver, noop } from '../../../core/index.js'
import { resolve } from '../../../core/internal.js'
import type { DefaultError, QueryClient } from '../../../core/index.js'
import type { Mutate, UserMutationResult } from '../../common/mutation-types.js'
import { useQueryClient } from '../context/contexts.js'
import { useCommit, useStore, type Store } from '../use-observer.js'
import type { UseMutationOptions } from './mutation-options.js'

export type {
  Mutate as UseMutateFunction,
  MutateAsync as UseMutateAsyncFunction,
  UserMutationResult as UseBaseMutationResult,
  UserMutationResult as UseMutationResult,
} from '../../common/mutation-types.js'

type MutationStore = Store<MutationObserver> & { mutate?: Mutate }

/** Gives a component a write to the server, and the state of its latest call. */
export function useMutation<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(
  options: UseMutationOptions<Data, Failure, Variables, Context>,
  queryClient?: QueryClient,
): UserMutationResult<Data, Failure, Variables, Context>
export function useMutation(options: UseMutationOptions, queryClient?: QueryClient): unknown {
  const store: MutationStore = useStore(
    MutationObserver<unknown>,
    useQueryClient(queryClient),
    options,
  )
  const result = store.observer.getCurrentResult()
  useCommit(store, options, result)
  store.mutate ??= (variables, callbacks) =>
    void store.observer.mutate(variables, callbacks).catch(noop)

  if (result.error && resolve(store.observer.options.throwOnError, result.error)) {
    throw result.error
  }
  return { ...result, mutate: store.mutate, mutateAsync: result.mutate }
}
