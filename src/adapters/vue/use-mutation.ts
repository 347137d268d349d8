import { watch } from 'vue'
import type { ToRefs } from 'vue'
import { noop, shouldThrowError } from '../../core/index.js'
import type { DefaultError, DistributiveOmit } from '../../core/index.js'
import type { MutationKey, MutationObserverResult } from '../../core/index.js'
import type { Mutate, MutateAsync } from '../common/mutation-types.js'
import { mutationKind } from '../common/observer-kinds.js'
import type { MutationOptions } from './mutation-options.js'
import type { QueryClient } from './query-client.js'
import type { Reactive, ShallowOption } from './reactive-types.js'
import { unwrapMutationOptions } from './unwrap.js'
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
  mutate: Mutate<Data, Failure, Variables, Context>
  /** Starts the mutation, and returns a promise of its data that rejects if it fails. */
  mutateAsync: MutateAsync<Data, Failure, Variables, Context>
  /** Forgets the latest mutation. It is not cancelled. */
  reset: () => void
}

function warnOfGetterInKey(mutationKey: MutationKey | undefined): void {
  const looksLikeGetter = (part: unknown) =>
    typeof part === 'function' && !part.name && !part.length
  if (!Array.isArray(mutationKey) || !mutationKey.some(looksLikeGetter)) return
  console.warn(
    'A function inside a mutationKey is not called. If it is a getter, use a computed, or make the whole key one: mutationKey: () => [...].',
  )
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
  const binding = useObserver(mutationKind, client, () =>
    unwrapMutationOptions<MutationOptions>(source),
  )
  const { options } = binding
  const fields = toFields(binding, () => (options.value as ShallowOption).shallow)
  if (process.env.NODE_ENV !== 'production') warnOfGetterInKey(options.value.mutationKey)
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
