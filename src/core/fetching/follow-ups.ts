// A load that an invalidation overtakes is followed by another. But a load may cause that
// invalidation itself, as a 401 handler does, and nothing says so. So the follow-ups run out.
import type { QueryOptions } from '../queries/query-options.js'
import type { AnyQuery } from '../queries/query.js'
import { after } from '../runtime/timeouts.js'
import { noop } from '../values.js'

const PROMPT_FOLLOW_UPS = 3
/** The last one waits this long. A load that is overtaken even after such a quiet is its own cause. */
const QUIET_MS = 1000

export function isBeyondFollowUps(query: AnyQuery): boolean {
  return query.overtakenLoads > PROMPT_FOLLOW_UPS + 1
}

/** Fetches after an overtaken load. Gives nothing to await if that has to wait. */
export function followUp(
  query: AnyQuery,
  options: QueryOptions<any, any, any, any> | undefined,
): Promise<unknown> | undefined {
  const fetch = (): Promise<unknown> => query.fetch(options, { cause: 'invalidation' })
  if (query.overtakenLoads <= PROMPT_FOLLOW_UPS) return fetch()
  const { state } = query
  const fetchIfStillQuiet = (): void => {
    if (query.state === state && query.isCached && query.isActive()) fetch().catch(noop)
  }
  after(QUIET_MS, fetchIfStillQuiet, { keepsAlive: false })
  return undefined
}
