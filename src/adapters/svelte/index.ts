export * from '../../index.js'

export type { MutationStateOptions, MutationTypeFromResult } from '../common/mutation-state.js'
export { infiniteQueryOptions, mutationOptions, queryOptions } from '../common/option-helpers.js'
export type {
  DefinedInitialDataInfiniteOptions,
  DefinedInitialDataOptions,
  UndefinedInitialDataInfiniteOptions,
  UndefinedInitialDataOptions,
} from '../common/option-helpers.js'
export type { QueriesOptions, QueriesResults } from '../common/query-list.js'
export * from './cache-state.svelte.js'
export type { QueryClientProviderProps } from './component-props.js'
export {
  getIsRestoringContext,
  getIsRestoringContext as useIsRestoring,
  getQueryClientContext,
  setIsRestoringContext,
  setQueryClientContext,
  useQueryClient,
  type Accessor,
  type Box,
} from './context.js'
export * from './create-draft.js'
export * from './create-infinite-query.js'
export * from './create-mutation.svelte.js'
export * from './create-queries.svelte.js'
export * from './create-query.js'
export { default as HydrationBoundary } from './hydration-boundary.svelte'
export { default as QueryClientProvider } from './query-client-provider.svelte'
export * from './use-hydrate.js'
export * from './use-live-status.js'

/** Augment this to set the app's `defaultError`, `queryKey`, `mutationKey` and meta types. */
export interface Register {}

// A re-export would lose fields when one program augments both this entry and the root entry.
type RegisteredHere = Register
declare module '../../index.js' {
  interface Register extends RegisteredHere {}
}
