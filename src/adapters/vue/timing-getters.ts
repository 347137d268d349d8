import type { Query, QueryObserverOptions } from '../../core/index.js'
import type { CallbackReads } from './callback-reads.js'

/**
 * Makes `staleTime: () => ms.value` and `refetchInterval: () => ms.value` reactive. They cannot be
 * read once like other getters, as the core calls them with each state of the query. So those very
 * calls are followed. `position` tells the queries of a list apart.
 */
export function withFollowedTimings<Options extends QueryObserverOptions>(
  options: Options,
  reads: CallbackReads,
  position = 0,
): Options {
  let followed = options
  for (const name of ['staleTime', 'refetchInterval'] as const) {
    const callback = options[name]
    if (typeof callback !== 'function') continue
    const call = (query: Query) =>
      reads.call(`${name} ${position}`, () => Reflect.apply(callback, options, [query]))
    followed = { ...followed, [name]: call }
  }
  return followed
}
