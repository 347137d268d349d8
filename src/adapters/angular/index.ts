export * from '../../index.js'

export { mutationOptions } from '../common/option-helpers.js'
export type { QueriesOptions } from '../common/query-list.js'
export { injectIsRestoring, provideIsRestoring } from './is-restoring.js'
export * from './mutations/inject-mutation-state.js'
export * from './mutations/inject-mutation.js'
export type * from './mutations/mutation-results.js'
export * from './providers.js'
export * from './queries/infinite-query-options.js'
export * from './queries/inject-draft.js'
export * from './queries/inject-infinite-query.js'
export * from './queries/inject-is-fetching.js'
export * from './queries/inject-live-status.js'
export * from './queries/inject-queries.js'
export * from './queries/inject-query.js'
export * from './queries/query-options.js'
export type * from './queries/query-results.js'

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
