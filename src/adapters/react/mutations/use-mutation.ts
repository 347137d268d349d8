'use client'
import { useInsertionEffect, useState } from 'react'
import { MutationObserver, noop, shouldThrowError } from '../../../core/index.js'
import type { DefaultError, QueryClient } from '../../../core/index.js'
import type { Mutate, UserMutationResult } from '../../common/mutation-types.js'
import { useQueryClient } from '../context/contexts.js'
import { createStore, useCommit } from '../use-observer.js'
import type { UseMutationOptions } from './mutation-options.js'

export type {
  Mutate as UseMutateFunction,
  MutateAsync as UseMutateAsyncFunction,
  UserMutationResult as UseBaseMutationResult,
  UserMutationResult as UseMutationResult,
} from '../../common/mutation-types.js'

function bindMutation(client: QueryClient, options: UseMutationOptions) {
  const observer = new MutationObserver(client, options)
  const mutate: Mutate = (variables, callbacks) => {
    observer.mutate(variables, callbacks).catch(noop)
  }
  return { store: createStore(observer), mutate }
}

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
  const client = useQueryClient(queryClient)
  // One observer for life, so that a running call keeps its callbacks if the client is replaced.
  const [{ store, mutate }] = useState(() => bindMutation(client, options))
  const { observer } = store
  // Ahead of the effects of the components below, which may call `mutate`.
  useInsertionEffect(() => {
    observer.setClient(client)
    // The outcome of a call on the last client is no news of this one, unless a render made it.
    const { isSuccess, isError } = observer.getCurrentResult()
    if ((isSuccess || isError) && !client.isJustMade) observer.reset()
  }, [client])
  const result = observer.getCurrentResult()
  useCommit(store, options, result)

  if (result.error && shouldThrowError(observer.options.throwOnError, [result.error])) {
    throw result.error
  }
  return { ...result, mutate, mutateAsync: result.mutate }
}
