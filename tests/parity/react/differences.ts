// Every place where the comparison of React trees looks away (docs/differences.md).
// Rules see only the peer, so a fault of ours can never excuse itself.
import type { Query } from '@tanstack/react-query'
import type { History, Step } from '../drawing.js'
import type { Witness } from '../witness.js'
import type { Page } from './page.js'
import { keyOf } from './parts.js'

const matches = ({ client }: Page, { key }: Step) =>
  client.getQueryCache().findAll({ queryKey: keyOf(key) })

const isAwaited = ({ options, state }: Query) =>
  'suspense' in options && state.status === 'pending' && state.fetchStatus !== 'idle'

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

/** Asked after a step. If one holds, the history ends before it. */
export const endRules: Record<string, (peer: Page, step: Step, seen: Witness) => boolean> = {
  "an observer follows its key's next entry": (_peer, _step, { succeeded }) =>
    succeeded.some((removed) => removed.getObserversCount() > 0),

  'an unmount cancels only a fetch that has read its signal': (_peer, _step, seen) =>
    seen.hasCancelledUnabortable,

  'a cancellation keeps data that was seeded during the fetch': (_, step, seen) =>
    seen.hasRevertedData && step.do !== 'reset',

  'a suspending query is kept while its boundary waits': (peer, step, { justRemoved }) =>
    step.do === 'wait' &&
    justRemoved.some(({ options }) => 'suspense' in options) &&
    peer.client.getQueryCache().getAll().some(isAwaited),
}

/** Asked after a step. If one holds, the screens may part ways there, and the history then ends. */
export const leewayRules: Record<string, (peer: Page, step: Step) => boolean> = {
  'a list shows the true state of a fetch that it joins': (peer, step) => {
    const expected = peer.lib.onlineManager.isOnline() ? 'fetching' : 'paused'
    const isUnlikeNew = ({ state }: Query) =>
      state.fetchStatus !== 'idle' &&
      (state.fetchStatus !== expected || state.fetchFailureCount > 0)
    return (
      ['mount', 'remount', 'toggleActivity', 'setKey', 'setOptions'].includes(step.do) &&
      peer.parts.some(({ hook }) => hook.endsWith('Queries')) &&
      peer.client.getQueryCache().getAll().some(isUnlikeNew)
    )
  },
}

/** We follow the first few clients made in render, and a part that is not subscribed keeps what it saw. */
export const mayKeepSpinner = ({ setup, steps }: History) =>
  setup.client !== 'outside' && steps.some(({ options }) => options?.subscribed === false)
