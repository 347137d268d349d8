export * from '../../index.js'

export { infiniteQueryOptions } from '../common/option-helpers.js'
export type {
  DefinedInitialDataInfiniteOptions,
  UndefinedInitialDataInfiniteOptions,
  UndefinedInitialDataOptions,
} from '../common/option-helpers.js'
export type { QueriesOptions, QueriesResults } from '../common/query-list.js'
export type { Accessor, ValueAccessor } from './accessor.js'
export * from './cache-controllers.js'
export { queryClientContext } from './context.js'
export {
  getDefaultQueryClient,
  registerDefaultQueryClient,
  resolveQueryClient,
  unregisterDefaultQueryClient,
  useQueryClient,
} from './default-client.js'
export * from './draft-controller.js'
export * from './live-status-controller.js'
export * from './mutation-controller.js'
export * from './option-helpers.js'
export * from './provider.js'
export * from './queries-controller.js'
export * from './query-controllers.js'

/** Augment this to set the app's `defaultError`, `queryKey`, `mutationKey` and meta types. */
export interface Register {}

// A re-export would lose fields when one program augments both this entry and the root entry.
type RegisteredHere = Register
declare module '../../index.js' {
  interface Register extends RegisteredHere {}
}
