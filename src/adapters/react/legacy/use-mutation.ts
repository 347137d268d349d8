'use client'
import { useCallback } from 'react'
import { noop } from '../../../core/index.js'
import type { DistributiveOmit, MutateOptions } from '../../../core/index.js'
import { useQueryClient } from '../context/contexts.js'
import {
  useMutation as useCurrentMutation,
  type UseMutationResult as CurrentResult,
} from '../mutations/use-mutation.js'
import { readMutationArguments, type UseMutationOptions } from './mutation-arguments.js'
import type { QueryKey } from './query-arguments.js'
import type { QueryStatus } from './query-result.js'

type State<Data, Failure, Variables, Context> = DistributiveOmit<
  CurrentResult<Data, Failure, Variables, Context>,
  'status'
> & {
  /** `'idle'` before the call, `'loading'` during it, then `'success'` or `'error'`. */
  status: QueryStatus
  /** The latest call has not settled. */
  isLoading: boolean
}

/** The object of react-query 3. It also unpacks as the `[mutate, state]` of react-query 2. */
export type UseMutationResult<
  Data = unknown,
  Failure = unknown,
  Variables = unknown,
  Context = unknown,
> = State<Data, Failure, Variables, Context> &
  readonly [
    mutate: (
      variables?: Variables,
      options?: MutateOptions<Data, Failure, Variables, Context> & { throwOnError?: boolean },
    ) => Promise<Data | undefined>,
    state: State<Data, Failure, Variables, Context>,
  ]

/** `useMutation` as react-query 2 and 3 had it, with positional arguments or one object. */
export function useMutation<Data = unknown, Failure = unknown, Variables = void, Context = unknown>(
  mutationFn: (variables: Variables) => Promise<Data>,
  options?: UseMutationOptions<Data, Failure, Variables, Context>,
): UseMutationResult<Data, Failure, Variables, Context>
export function useMutation<Data = unknown, Failure = unknown, Variables = void, Context = unknown>(
  options: UseMutationOptions<Data, Failure, Variables, Context>,
): UseMutationResult<Data, Failure, Variables, Context>
export function useMutation<Data = unknown, Failure = unknown, Variables = void, Context = unknown>(
  mutationKey: QueryKey,
  mutationFn: (variables: Variables) => Promise<Data>,
  options?: UseMutationOptions<Data, Failure, Variables, Context>,
): UseMutationResult<Data, Failure, Variables, Context>
export function useMutation<Data = unknown, Failure = unknown, Variables = void, Context = unknown>(
  mutationKey: QueryKey,
  options?: UseMutationOptions<Data, Failure, Variables, Context>,
): UseMutationResult<Data, Failure, Variables, Context>
export function useMutation(...args: unknown[]): unknown {
  const result = useCurrentMutation(readMutationArguments(useQueryClient(), args))
  const { mutateAsync, isPending } = result
  const mutateOrResolve = useCallback(
    (variables: void, options?: MutateOptions & { throwOnError?: boolean }) => {
      const outcome = mutateAsync(variables, options)
      return options?.throwOnError ? outcome : outcome.catch(noop)
    },
    [mutateAsync],
  )
  const state = { ...result, status: isPending ? 'loading' : result.status, isLoading: isPending }
  return Object.defineProperty(state, Symbol.iterator, {
    value: () => [mutateOrResolve, state].values(),
  })
}
