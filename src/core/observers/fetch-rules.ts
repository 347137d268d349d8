// When an observer's options call for a fetch.
import { isEnabled, staleTimeOf } from '../queries/query-options.js'
import type { AnyQuery } from '../queries/query.js'
import { resolve } from '../values.js'
import type { AnyObserverOptions as Options } from './observer-options.js'

/** How a query stands by an observer's options. The rules share it, since it reads the clock. */
export type Standing = 'disabled' | 'fresh' | 'stale'

export function standingOf(options: Options, query: AnyQuery): Standing {
  if (!isEnabled(options, query)) return 'disabled'
  return query.isStaleByTime(staleTimeOf(options, query)) ? 'stale' : 'fresh'
}

/** Whether an event refetches, given the `refetchOn…` option for that event. */
export function refetchesOn(
  setting: Options['refetchOnMount'],
  options: Options,
  query: AnyQuery,
  standing = standingOf(options, query),
): boolean {
  if (standing === 'disabled' || staleTimeOf(options, query) === 'static') return false
  const choice = resolve(setting, query)
  return choice === 'always' || (choice !== false && standing === 'stale')
}

export function fetchesOnMount(
  options: Options,
  query: AnyQuery,
  standing = standingOf(options, query),
): boolean {
  const { data, status } = query.state
  if (data !== undefined) return refetchesOn(options.refetchOnMount, options, query, standing)
  return (
    standing !== 'disabled' &&
    (status !== 'error' || resolve(options.retryOnMount, query) !== false)
  )
}

/** Whether an observer fetches once it has moved to this query, or has just been enabled. */
export function fetchesOnArrival(
  options: Options,
  query: AnyQuery,
  standing = standingOf(options, query),
): boolean {
  // With suspense, fetching here would hide the error from the boundary, and loop.
  return standing === 'stale' && !(options.suspense && query.state.status === 'error')
}
