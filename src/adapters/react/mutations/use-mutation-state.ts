'use client'
import { useRef } from 'react'
import { replaceEqualDeep } from '../../../core/index.js'
import type { MutationFilters, MutationState, QueryClient } from '../../../core/index.js'
import type {
  AnyMutation,
  MutationStateOptions,
  MutationTypeFromResult,
} from '../../common/mutation-state.js'
import { useQueryClient } from '../context/contexts.js'
import { useCacheValue } from '../use-cache-value.js'

/** Lists the state of every mutation that matches `filters`, or what `select` picks from each. */
export function useMutationState<
  Selected = MutationState,
  Source extends AnyMutation = MutationTypeFromResult<Selected>,
>(options: MutationStateOptions<Selected, Source> = {}, queryClient?: QueryClient): Selected[] {
  const cache = useQueryClient(queryClient).getMutationCache()
  const shown = useRef<Selected[]>([])
  let lastStates: MutationState[] | undefined
  let selected: Selected[]
  return useCacheValue(cache, () => {
    const mutations = cache.findAll(options.filters)
    // `select` may build a Date or a Map, which never compares equal, so it runs only on a change.
    const hasChanged =
      lastStates?.length !== mutations.length ||
      mutations.some(({ state }, index) => state !== lastStates![index])
    if (hasChanged) {
      lastStates = mutations.map(({ state }) => state)
      const picked = mutations.map((mutation) =>
        options.select ? options.select(mutation as Source) : mutation.state,
      )
      selected = replaceEqualDeep(shown.current, picked as Selected[])
      shown.current = selected
    }
    return selected
  })
}

/** Counts the mutations that are pending, among those that match `filters`. */
export function useIsMutating(
  filters?: Omit<MutationFilters, 'status'>,
  queryClient?: QueryClient,
): number {
  const client = useQueryClient(queryClient)
  return useCacheValue(client.getMutationCache(), () => client.isMutating(filters))
}
