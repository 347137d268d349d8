import type { QueryClient } from '../../../core/index.js'
import { inspect } from '../../../extensions/common/inspection.js'

const pollMs = 250

/** All that the views show and that can change with no event from either cache. */
function quietState(client: QueryClient): unknown[] {
  return [
    inspect(client, 'drafts').map((it) => [
      it,
      it.edits,
      it.isMounted,
      it.issues.length,
      it.saveError,
    ]),
    inspect(client, 'outboxes').map((it) => [it.failed.list()]),
    inspect(client, 'entities').map((it) => [it.holders.size]),
    inspect(client, 'connections').map((it) => [it.status, it.eventCount, it.isHeldHere]),
  ].flat(2)
}

/** An open panel polls, so that extensions need not announce anything in apps that have none. */
export function watchExtensions(client: QueryClient, onChange: () => void): () => void {
  let last = quietState(client)
  const timer = setInterval(() => {
    const state = quietState(client)
    if (state.length !== last.length || state.some((part, at) => part !== last[at])) onChange()
    last = state
  }, pollMs)
  return () => clearInterval(timer)
}
