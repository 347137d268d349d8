'use client'
import { useQueryClient as useCurrentClient } from '../context/contexts.js'
import { useIsMutating as useCurrentIsMutating } from '../mutations/use-mutation-state.js'
import { useIsFetching as useCurrentIsFetching } from '../queries/use-is-fetching.js'
import { readFilterArguments, readMutationFilterArguments } from './filter-arguments.js'
import type { FilterArguments, MutationFilters } from './filter-arguments.js'
import type { QueryKey } from './query-arguments.js'
import { legacyViewOf, type QueryClient } from './query-client.js'

/** The provider's client, taking legacy calls whichever entry made it. */
export function useQueryClient(): QueryClient {
  return legacyViewOf(useCurrentClient())
}

/** Counts the queries that are fetching, by key, by filters or by both. */
export function useIsFetching(...args: FilterArguments): number {
  return useCurrentIsFetching(readFilterArguments(args)[0])
}

/** Counts the mutations that are running, by key, by filters or by both. */
export function useIsMutating(
  keyOrFilters?: QueryKey | MutationFilters,
  filters?: MutationFilters,
): number {
  return useCurrentIsMutating(readMutationFilterArguments([keyOrFilters, filters]))
}
