'use client'
import type { QueryClient, QueryFilters } from '../../../core/index.js'
import { useQueryClient } from '../context/contexts.js'
import { useCacheValue } from '../use-cache-value.js'

/** Counts the queries that are fetching, among those that match `filters`. */
export function useIsFetching(
  filters?: Omit<QueryFilters, 'fetchStatus'>,
  queryClient?: QueryClient,
): number {
  const client = useQueryClient(queryClient)
  // The browser cannot know what was still fetching when the server rendered, so both start at 0.
  return useCacheValue(
    client.getQueryCache(),
    () => client.isFetching(filters),
    () => 0,
  )
}
