import type { FetchInterceptor } from '../fetching/fetch.js'
import type { MutationInterceptor } from '../mutations/mutation-run.js'
import type { AnyQuery } from '../queries/query.js'
import type { Invalidation } from './invalidation.js'

/** The places at which the engine calls its extensions. `hooks.ts` fills them. */
export interface HookSlots {
  interceptFetch?: FetchInterceptor
  onMutation: Array<MutationInterceptor>
  onInvalidate?: (invalidation: Invalidation) => void
  onRead?: (query: AnyQuery) => void
  onNewSession?: () => void
}
