import { computed, shallowRef } from 'vue'
import type { ComputedRef, Ref } from 'vue'
import { replaceEqualDeep } from '../../core/index.js'
import type { MutationFilters, MutationState, QueryFilters } from '../../core/index.js'
import { selectMutationStates } from '../common/mutation-state.js'
import type { AnyMutation, MutationTypeFromResult } from '../common/mutation-state.js'
import { followCallbackReads } from './callback-reads.js'
import type { QueryClient } from './query-client.js'
import type { Reactive } from './reactive-types.js'
import { unwrapFilters } from './unwrap.js'
import { keepComputing, releaseWithScope } from './use-observer.js'
import { useQueryClient } from './use-query-client.js'

/** The filters of `useIsFetching`. */
export type UseIsFetchingFilters = Reactive<Omit<QueryFilters, 'fetchStatus'>>

/** The filters of `useIsMutating`. */
export type UseIsMutatingFilters = Reactive<Omit<MutationFilters, 'status'>>

/** Which mutations to follow, and what to take from each (by default, its state). */
export type MutationStateOptions<
  Result = MutationState,
  Selected extends AnyMutation = MutationTypeFromResult<Result>,
> = {
  /** Which mutations to list. By default, all. */
  filters?: Reactive<MutationFilters>
  /** What to give for each mutation. By default, its state. */
  select?: (mutation: Selected) => Result
}

/** A value read from a cache. It is read lazily, so a burst of events costs one reading. */
function useCacheReading<Value>(
  cache: { subscribe(listener: () => void): () => void },
  read: () => Value,
): ComputedRef<Value> {
  const version = shallowRef(0)
  // Counted apart, as reading the ref here would subscribe whichever effect caused the event.
  let events = 0
  releaseWithScope(cache.subscribe(() => (version.value = ++events)))
  return computed((previous) => {
    void version.value
    return replaceEqualDeep(previous, read())
  })
}

/** How many queries, of all or of those that match, are fetching. */
export function useIsFetching(
  filters?: UseIsFetchingFilters,
  queryClient: QueryClient = useQueryClient(),
): Ref<number> {
  return useCacheReading(queryClient.getQueryCache(), () =>
    queryClient.isFetching(unwrapFilters(filters)),
  )
}

/** How many mutations, of all or of those that match, are pending. */
export function useIsMutating(
  filters?: UseIsMutatingFilters,
  queryClient: QueryClient = useQueryClient(),
): Ref<number> {
  return useCacheReading(queryClient.getMutationCache(), () =>
    queryClient.isMutating(unwrapFilters(filters)),
  )
}

/** The states of all matching mutations, wherever they were started. */
export function useMutationState<
  Result = MutationState,
  Selected extends AnyMutation = MutationTypeFromResult<Result>,
>(
  options:
    MutationStateOptions<Result, Selected> | (() => MutationStateOptions<Result, Selected>) = {},
  queryClient: QueryClient = useQueryClient(),
): Readonly<Ref<Result[]>> {
  const cache = queryClient.getMutationCache()
  const reads = followCallbackReads()
  const states = useCacheReading(cache, () => {
    void reads.changes.value
    const { filters, select } = typeof options === 'function' ? options() : options
    const selection = { filters: unwrapFilters<MutationFilters>(filters), select }
    return reads.call('select', () => selectMutationStates(cache, selection))
  })
  return keepComputing(states)
}
