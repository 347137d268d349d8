// Every place where the comparison of React trees looks away (docs/differences.md).
// Rules see only the peer, so a fault of ours can never excuse itself.
import type { Step } from '../drawing.js'
import type { Page } from './page.js'
import { keyOf } from './parts.js'

const matches = ({ client }: Page, { key }: Step) =>
  client.getQueryCache().findAll({ queryKey: keyOf(key) })

/** Asked before a step. If one holds, neither library plays the step. */
export const skipRules: Record<string, (peer: Page, step: Step) => boolean> = {
  'an invalidation outlives the fetch that was running': (peer, step) =>
    step.do === 'invalidate' &&
    matches(peer, step).some(
      (query) =>
        query.state.fetchStatus !== 'idle' && (query.state.data === undefined || !query.isActive()),
    ),

  'an unobserved entry is collected after a reset': (peer, step) =>
    step.do === 'reset' && matches(peer, step).some((query) => query.getObserversCount() === 0),
}
