import type { FetchInterceptor } from '../fetching/fetch.js'
import type { Steer } from '../mutations/mutation-run.js'
import type { MutationInterceptor } from '../mutations/steering.js'
import type { AnyQuery } from '../queries/query.js'
import type { Invalidation } from './invalidation.js'

/** The places at which the engine calls its extensions. `hooks.ts` fills them. */
export interface HookSlots {
  interceptFetch?: FetchInterceptor
  onMutation?: Array<MutationInterceptor>
  /** Calls those. */
  steer?: Steer
  onInvalidate?: (invalidation: Invalidation) => void
  onRead?: (query: AnyQuery) => void
  onNewSession?: () => void
}
