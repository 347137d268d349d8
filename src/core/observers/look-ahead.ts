import { mayStart } from '../fetching/attempts.js'
import { nextState, type QueryState } from '../queries/query-state.js'
import type { AnyQuery } from '../queries/query.js'

/** The state that a query will have once a fetch has begun, and what that follows from. */
export interface LookAhead {
  state: QueryState
  from: QueryState
  canFetch: boolean
}

/** Gives `last` again while it holds: a mount asks several times, and should get one result. */
export function lookAhead({ state: from, options }: AnyQuery, last?: LookAhead): LookAhead {
  const canFetch = mayStart(options)
  if (last?.from === from && last.canFetch === canFetch) return last
  return { state: nextState(from, { type: 'fetch' }, 0, canFetch), from, canFetch }
}
