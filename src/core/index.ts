export type {
  DefaultOptions,
  EnsureInfiniteQueryDataOptions,
  EnsureQueryDataOptions,
  FetchInfiniteQueryOptions,
  FetchQueryOptions,
  InfiniteQueryExecuteOptions,
  InvalidateOptions,
  InvalidateQueryFilters,
  QueryClientConfig,
  QueryExecuteOptions,
  RefetchQueryFilters,
  ResetOptions,
  Updater,
} from './client/client-options.js'
export { QueryClient } from './client/query-client.js'
export type { NetworkMode } from './fetching/attempts.js'
export { CancelledError, isCancelledError, type CancelOptions } from './fetching/cancelled-error.js'
export type { FetchCause } from './fetching/fetch-options.js'
export type {
  GetNextPageParamFunction,
  GetPreviousPageParamFunction,
  InfiniteData,
  InfiniteQueryPageParamsOptions,
  InitialPageParam,
} from './fetching/pages.js'
export {
  skipToken,
  type QueryFunction,
  type QueryFunctionContext,
  type QueryPersister,
  type SkipToken,
} from './fetching/query-function.js'
export { streamedQuery as experimental_streamedQuery } from './fetching/streamed-query.js'
export {
  defaultShouldDehydrateMutation,
  defaultShouldDehydrateQuery,
  dehydrate,
  dehydrateQuery,
  type DehydrateOptions,
  type DehydratedState,
} from './hydration/dehydrate.js'
export { hydrate, type HydrateOptions } from './hydration/hydrate.js'
export {
  dataTagErrorSymbol,
  dataTagSymbol,
  unsetMarker,
  type AnyDataTag,
  type DataTag,
  type InferDataFromTag,
  type InferErrorFromTag,
  type QueryKeyWithDataTag,
  type UnsetMarker,
} from './keys/data-tag.js'
export { hashKey, type QueryKeyHashFunction } from './keys/hash.js'
export { partialMatchKey } from './keys/match.js'
export {
  MutationCache,
  type MutationCacheConfig,
  type MutationCacheNotifyEvent,
} from './mutations/mutation-cache.js'
export { matchMutation, type MutationFilters } from './mutations/mutation-filters.js'
export type {
  MutateFunction,
  MutateFunctionRest,
  MutateOptions,
  MutationFunction,
  MutationFunctionContext,
  MutationObserverOptions,
  MutationOptions,
  MutationScope,
} from './mutations/mutation-options.js'
export type { MutationState, MutationStatus } from './mutations/mutation-state.js'
export { Mutation } from './mutations/mutation.js'
export { InfiniteQueryObserver } from './observers/infinite-query-observer.js'
export type {
  DefinedInfiniteQueryObserverResult,
  FetchNextPageOptions,
  FetchPreviousPageOptions,
  InfiniteQueryObserverBaseResult,
  InfiniteQueryObserverLoadingErrorResult,
  InfiniteQueryObserverLoadingResult,
  InfiniteQueryObserverPendingResult,
  InfiniteQueryObserverPlaceholderResult,
  InfiniteQueryObserverRefetchErrorResult,
  InfiniteQueryObserverResult,
  InfiniteQueryObserverSuccessResult,
} from './observers/infinite-result.js'
export { MutationObserver } from './observers/mutation-observer.js'
export type {
  MutationObserverBaseResult,
  MutationObserverErrorResult,
  MutationObserverIdleResult,
  MutationObserverLoadingResult,
  MutationObserverResult,
  MutationObserverSuccessResult,
} from './observers/mutation-result.js'
export {
  keepPreviousData,
  shouldThrowError,
  type DefaultedInfiniteQueryObserverOptions,
  type DefaultedQueryObserverOptions,
  type InfiniteQueryObserverOptions,
  type NotifyOnChangeProps,
  type PlaceholderDataFunction,
  type QueriesPlaceholderDataFunction,
  type QueryBooleanOption,
  type QueryObserverOptions,
  type ThrowOnError,
} from './observers/observer-options.js'
export { QueriesObserver, type QueriesObserverOptions } from './observers/queries-observer.js'
export { QueryObserver } from './observers/query-observer.js'
export type {
  DefinedQueryObserverResult,
  QueryObserverBaseResult,
  QueryObserverLoadingErrorResult,
  QueryObserverLoadingResult,
  QueryObserverPendingResult,
  QueryObserverPlaceholderResult,
  QueryObserverRefetchErrorResult,
  QueryObserverResult,
  QueryObserverSuccessResult,
  RefetchOptions,
  ResultOptions,
} from './observers/query-result.js'
export {
  QueryCache,
  type QueryCacheConfig,
  type QueryCacheNotifyEvent,
} from './queries/query-cache.js'
export { matchQuery, type QueryFilters } from './queries/query-filters.js'
export type {
  InitialDataFunction,
  QueryOptions,
  SetDataOptions,
  StaleTime,
  StaleTimeFunction,
} from './queries/query-options.js'
export type { FetchStatus, QueryState, QueryStatus } from './queries/query-state.js'
export { Query } from './queries/query.js'
export { replaceEqualDeep } from './queries/structural-sharing.js'
export type {
  DefaultError,
  MutationKey,
  MutationMeta,
  QueryKey,
  QueryMeta,
  Register,
} from './register.js'
export { environmentManager, isServer } from './runtime/environment.js'
export type { NotifyEvent, NotifyEventType } from './runtime/event-cache.js'
export { focusManager, type FocusManager } from './runtime/focus.js'
export { defaultScheduler, notifyManager } from './runtime/notify.js'
export { subscribeToSnapshot } from './runtime/renders.js'
export { onlineManager, type OnlineManager } from './runtime/online.js'
export {
  timeoutManager,
  type ManagedTimerId,
  type TimeoutCallback,
  type TimeoutManager,
  type TimeoutProvider,
} from './runtime/timeouts.js'
export type {
  DistributiveOmit,
  NonUndefinedGuard,
  OmitKeyof,
  Override,
  WithRequired,
} from './type-operators.js'
export { noop } from './values.js'
