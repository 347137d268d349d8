import { computed, watch } from 'vue'
import type { ToRefs } from 'vue'
import { MutationObserver, noop, shouldThrowError } from '../../core/index.js'
import type { DefaultError, DistributiveOmit, MutateFunction } from '../../core/index.js'
import type { MutationObserverResult } from '../../core/index.js'
import type { MutationOptions } from './mutation-options.js'
import type { QueryClient } from './query-client.js'
import type { Reactive } from './reactive-types.js'
import { unwrapOptions } from './unwrap.js'
import { toFields, useObserver } from './use-observer.js'
import { useQueryClient } from './use-query-client.js'

/** A mutation's result, without its methods. */
export type MutationResult<Data, Failure, Variables, Context> = DistributiveOmit<
  MutationObserverResult<Data, Failure, Variables, Context>,
  'mutate' | 'reset'
>

/** The options of `useMutation`: any of them may be reactive. */
export type UseMutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> = Reactive<MutationOptions<Data, Failure, Variables, Context>>

/** What `useMutation` returns. */
export type UseMutationReturnType<
  Data,
  Failure,
  Variables,
  Context,
  Result = MutationResult<Data, Failure, Variables, Context>,
> = ToRefs<Readonly<Result>> & {
  /** Starts the mutation. A failure shows in `error`. */
  mutate: (...args: Parameters<MutateFunction<Data, Failure, Variables, Context>>) => void
  /** Starts the mutation, and returns a promise of its data that rejects if it fails. */
  mutateAsync: MutateFunction<Data, Failure, Variables, Context>
  reset: () => void
}

/** Prepares a write to the server, and follows its latest call. */
export function useMutation<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(
  options: UseMutationOptions<Data, Failure, Variables, Context>,
  queryClient?: QueryClient,
): UseMutationReturnType<Data, Failure, Variables, Context>
export function useMutation(source: unknown, client = useQueryClient()): unknown {
  const options = computed(() =>
    client.defaultMutationOptions(unwrapOptions<MutationOptions>(source)),
  )
  const binding = useObserver(new MutationObserver(client, options.value), options)
  const fields = toFields(binding, () => options.value.shallow)
  const mutateAsync = fields.mutate as (...args: unknown[]) => Promise<unknown>

  watch(
    () => binding.result.value.error,
    (error) => {
      if (error && shouldThrowError(options.value.throwOnError, [error])) throw error
    },
  )

  return {
    ...fields,
    mutateAsync,
    mutate: (...args: unknown[]) => void mutateAsync(...args).catch(noop),
  }
}
