// No "use client" here: the files with hooks carry it, so a server component can import the rest.
export * from '../../index.js'

export {
  QueryClientContext,
  useIsRestoring,
  useQueryErrorResetBoundary,
} from './context/contexts.js'
export { IsRestoringProvider } from './context/is-restoring-provider.js'
export { QueryClientProvider, useQueryClient } from './context/query-client-provider.js'
export type { QueryClientProviderProps } from './context/query-client-provider.js'
export { QueryErrorResetBoundary } from './context/query-error-reset-boundary.js'
export type {
  QueryErrorResetBoundaryFunction,
  QueryErrorResetBoundaryProps,
} from './context/query-error-reset-boundary.js'
export type {
  QueryErrorClearResetFunction,
  QueryErrorIsResetFunction,
  QueryErrorResetFunction,
} from './context/reset-switch.js'

export { useDraft } from './drafts/use-draft.js'
export { useManagedResource } from './drafts/use-managed-resource.js'
export type { ManagedResource, ManagedResourceOptions } from './drafts/use-managed-resource.js'

export { HydrationBoundary } from './hydration/hydration-boundary.js'
export type { HydrationBoundaryProps } from './hydration/hydration-boundary.js'

export * from './mutations/mutation-options.js'
export { useMutation } from './mutations/use-mutation.js'
export type * from './mutations/use-mutation.js'
export { useIsMutating, useMutationState } from './mutations/use-mutation-state.js'

export * from './queries/infinite-query-options.js'
export type { QueriesOptions, QueriesResults } from '../common/query-list.js'
export type {
  SuspenseQueriesOptions,
  SuspenseQueriesResults,
} from './queries/suspense-list-types.js'
export * from './queries/query-options.js'
export { useInfiniteQuery } from './queries/use-infinite-query.js'
export type * from './queries/use-infinite-query.js'
export { useIsFetching } from './queries/use-is-fetching.js'
export { useLiveStatus } from './queries/use-live-status.js'
export { usePrefetchInfiniteQuery, usePrefetchQuery } from './queries/use-prefetch-query.js'
export type * from './queries/use-prefetch-query.js'
export { useQueries, useSuspenseQueries } from './queries/use-queries.js'
export { useQuery } from './queries/use-query.js'
export type * from './queries/use-query.js'
export { useSuspenseInfiniteQuery, useSuspenseQuery } from './queries/use-suspense-query.js'
export type * from './queries/use-suspense-query.js'

/**
 * Augment this to set the app's `defaultError`, `queryMeta`, `mutationMeta`, `queryKey` and
 * `mutationKey`.
 */
export interface Register {}

// A re-export would lose fields when one program augments both this entry and the root entry.
type RegisteredHere = Register
declare module '../../index.js' {
  interface Register extends RegisteredHere {}
}
