export * from '../../index.js'
export * from '../solid-common/public.js'

// These take the place of the core's, which two `export *` would not settle.
export { QueryClient } from '../solid-common/client.js'
export type { DefaultOptions, QueryClientConfig } from '../solid-common/client.js'
export type {
  InfiniteQueryObserverOptions,
  MutationOptions,
  QueryObserverOptions,
  QueryOptions,
} from '../solid-common/public.js'

export { IsRestoringProvider, QueryClientContext, useIsRestoring } from './contexts.js'
export * from './hooks.js'
export {
  useInfiniteQuery as createInfiniteQuery,
  useIsFetching as createIsFetching,
  useIsMutating as createIsMutating,
  useMutation as createMutation,
  useMutationState as createMutationState,
  useQueries as createQueries,
  useQuery as createQuery,
} from './hooks.js'
export * from './provider.js'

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
