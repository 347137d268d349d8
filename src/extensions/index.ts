export { limitCache } from './cache-limit/limit-cache.js'
export type { InferredEarly } from './common/inferred-early.js'
export { isTempId, type RealIds, tempId } from './common/real-ids.js'
export { syncEntities, type Entities, type SyncEntitiesOptions } from './entities/sync-entities.js'
export { DraftConflictError, type DraftConflict } from './drafts/conflicts.js'
export { DraftObserver } from './drafts/draft-observer.js'
export { conflictAt, type ConflictIn } from './drafts/conflict-types.js'
export type {
  AutosaveOptions,
  DraftActions,
  DraftOptions,
  DraftResult,
} from './drafts/draft-options.js'
export type { DraftPath } from './drafts/paths.js'
export type { DraftStorage } from './common/stored-drafts.js'
export { batched, MissingItemError, type BatchedOptions } from './requests/batched.js'
export { fetchJson, HttpError, type FetchJsonInit } from './requests/fetch-json.js'
export { limited, type Limit, type LimitOptions } from './requests/limited.js'
export { backoff, retryTransient } from './requests/retry-policies.js'
export { SchemaError, type SchemaIssue, type StandardSchema } from './common/standard-schema.js'
export {
  optimistic,
  type OptimisticEdit,
  type OptimisticOptions,
  type OptimisticUpdater,
} from './optimistic/optimistic.js'
export { cancelMutations } from './paced/cancel-mutations.js'
export { paced, type PacedOptions } from './paced/paced.js'
export { PageError } from './pages/page-window.js'
export {
  parallelPages,
  type PageContext,
  type ParallelPagesData,
  type ParallelPagesOptions,
} from './pages/parallel-pages.js'
export { shareAcrossTabs, type ShareAcrossTabsOptions } from './tabs/share-across-tabs.js'
export { SessionEndedError } from './common/session-members.js'
export { reauthenticate, type ReauthenticateOptions } from './sessions/reauthenticate.js'
export {
  resetSession,
  type ResetSessionOptions,
  type ResetSessionResult,
} from './sessions/reset-session.js'
export { realId, stableKey } from './temp-ids/real-id.js'
export { live } from './live/live.js'
export type { LiveContext, LiveOptions, LiveStatus, LiveUpdater } from './live/live-options.js'
export { LiveStatusObserver, type LiveStatusOptions } from './live/live-status-observer.js'
export { debounced, type DebouncedOptions } from './reads/debounced.js'
export { prefetchOnIntent, type IntentOptions } from './reads/prefetch-on-intent.js'
export { shareByIdentity, type ShareByIdentityOptions } from './reads/share-by-identity.js'
export {
  throttleInvalidation,
  type ThrottleInvalidationOptions,
} from './reads/throttle-invalidation.js'
