'use client'
import { MutationObserver, noop } from '../../../core/index.js'
import { resolve } from '../../../core/internal.js'
import type {
  DefaultError,
  MutateFunction,
  MutationObserverResult,
  Override,
  QueryClient,
} from '../../../core/index.js'
import { useQueryClient } from '../context/contexts.js'
import { useCommit, useStore, type Store } from '../use-observer.js'
import type { UseMutationOptions } from './mutation-options.js'

/** Starts the mutation. Its outcome goes to the result and the callbacks, and is never thrown. */
export type UseMutateFunction<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> = (...args: Parameters<MutateFunction<Data, Failure, Variables, Context>>) => void

/** Starts the mutation, and returns a promise of its outcome. */
export type UseMutateAsyncFunction<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> = MutateFunction<Data, Failure, Variables, Context>

export type UseBaseMutationResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = unknown,
  Context = unknown,
> = Override<
  MutationObserverResult<Data, Failure, Variables, Context>,
  { mutate: UseMutateFunction<Data, Failure, Variables, Context> }
> & { mutateAsync: UseMutateAsyncFunction<Data, Failure, Variables, Context> }

export type UseMutationResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = unknown,
  Context = unknown,
> = UseBaseMutationResult<Data, Failure, Variables, Context>

type MutationStore = Store<MutationObserver> & { mutate?: UseMutateFunction }

/** Gives a component a write to the server, and the state of its latest call. */
export function useMutation<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(
  options: UseMutationOptions<Data, Failure, Variables, Context>,
  queryClient?: QueryClient,
): UseMutationResult<Data, Failure, Variables, Context>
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
