export * from '../../index.js'

export { MutationCache, QueryCache } from './caches.js'
export * from './infinite-query-options.js'
export { mutationOptions, type MutationOptions } from './mutation-options.js'
export * from './plugin.js'
export { QueryClient } from './query-client.js'
export * from './query-options.js'
// Named, so that it takes the place of the core's type of that name.
export type { QueryOptions } from './query-options.js'
export type { ShallowOption } from './reactive-types.js'
export * from './use-cache-state.js'
export * from './use-draft.js'
export * from './use-infinite-query.js'
export * from './use-live-status.js'
export * from './use-mutation.js'
export * from './use-prefetch.js'
export * from './use-queries.js'
export * from './use-query.js'
export { useQueryClient, VUE_QUERY_CLIENT } from './use-query-client.js'

/** Augment this to set the app's `defaultError`, `queryKey`, `mutationKey` and meta types. */
export interface Register {}

// A re-export would lose fields when one program augments both this entry and the root entry.
type RegisteredHere = Register
declare module '../../index.js' {
  interface Register extends RegisteredHere {}
}
