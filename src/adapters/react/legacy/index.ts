// The names below take the place of today's. All the others are the same in both entries.
export * from '../index.js'

export { HydrationBoundary as Hydrate } from '../hydration/hydration-boundary.js'
export {
  useIsFetching,
  useIsMutating,
  useQueryClient,
  useQueryClient as useQueryCache,
} from './client-hooks.js'
export type { MutationFilters, QueryFilters } from './filter-arguments.js'
export type { UseMutationOptions } from './mutation-arguments.js'
export type { QueryFunction, QueryKey, UseQueryOptions } from './query-arguments.js'
export { QueryClient } from './query-client.js'
export type { DefaultOptions } from './query-client.js'
export type { QueryStatus, UseQueryResult } from './query-result.js'
export { useInfiniteQuery } from './use-infinite-query.js'
export type { UseInfiniteQueryOptions, UseInfiniteQueryResult } from './use-infinite-query.js'
export { useMutation } from './use-mutation.js'
export type { UseMutationResult } from './use-mutation.js'
export { usePaginatedQuery, useQueries, useQuery } from './use-query.js'
export type { PaginatedQueryResult } from './use-query.js'
