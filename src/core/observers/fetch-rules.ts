// When an observer's options call for a fetch.
import { isEnabled, staleTimeOf } from '../queries/query-options.js'
import type { AnyQuery } from '../queries/query.js'
import { resolve } from '../values.js'
import type { AnyObserverOptions as Options } from './observer-options.js'

export function isStaleFor(options: Options, query: AnyQuery): boolean {
  return isEnabled(options, query) && query.isStaleByTime(staleTimeOf(options, query))
}

/** Whether an event refetches, given the `refetchOn…` option for that event. */
export function refetchesOn(
  setting: Options['refetchOnMount'],
  options: Options,
  query: AnyQuery,
): boolean {
  if (!isEnabled(options, query) || staleTimeOf(options, query) === 'static') return false
  const choice = resolve(setting, query)
  return choice === 'always' || (choice !== false && isStaleFor(options, query))
}

export function fetchesOnMount(options: Options, query: AnyQuery): boolean {
  const { data, status } = query.state
  if (data !== undefined) return refetchesOn(options.refetchOnMount, options, query)
  return (
    isEnabled(options, query) &&
    (status !== 'error' || resolve(options.retryOnMount, query) !== false)
  )
}

/** Whether an observer fetches once it has moved to this query, or has just been enabled. */
export function fetchesOnArrival(options: Options, query: AnyQuery): boolean {
  // With suspense, fetching here would hide the error from the boundary, and loop.
  return !(options.suspense && query.state.status === 'error') && isStaleFor(options, query)
}
