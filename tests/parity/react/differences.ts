// Every place where the comparison of React trees looks away (docs/differences.md).
// Rules see only the peer, so a fault of ours can never excuse itself.
import type { Query } from '@tanstack/react-query'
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

  'an observer stops fetching when its entry is removed': (peer, step) =>
    step.do === 'remove' &&
    matches(peer, step).some(
      (query) => query.getObserversCount() > 0 && query.state.fetchStatus !== 'idle',
    ),

  'an unobserved entry is collected after a reset': (peer, step) =>
    step.do === 'reset' && matches(peer, step).some((query) => query.getObserversCount() === 0),
}

/** Asked after a step, with every entry so far. If one holds, the history ends there. */
export const endRules: Record<string, (peer: Page, known: Set<Query>, step: Step) => boolean> = {
  "an observer follows its key's next entry": ({ client }, known) =>
    [...known].some((query) => {
      const current = client.getQueryCache().get(query.queryHash)
      return query.getObserversCount() > 0 && !!current && current !== query
    }),

  'a suspending query is kept while its boundary waits': (peer, known, step) =>
    step.do === 'wait' &&
    peer.screen().some((text) => text.endsWith('loading')) &&
    [...known].some(
      ({ options, queryHash }) =>
        'suspense' in options && !peer.client.getQueryCache().get(queryHash),
    ),
}
