import type { AnyQuery } from '../../core/hooks.js'
import { notifyManager, type QueryClient, type QueryFilters } from '../../core/index.js'
import { isPlainObject } from '../../core/toolkit.js'
import { aClient, aDuration, anObject, checkOption } from '../common/check-option.js'
import { ThrottledRefetch } from '../common/throttled-refetch.js'

export interface ThrottleInvalidationOptions {
  /** The least time between two of a query's refetches, in milliseconds. */
  everyMs: number
}

/**
 * An `invalidateQueries` for a stream of events. A query is refetched at once, then at most once
 * in `everyMs`. Its running fetch is never cancelled, and the last call is never lost.
 *
 * @example
 * const invalidate = throttleInvalidation(client, { everyMs: 1000 })
 * socket.onmessage = () => invalidate({ queryKey: ['orders'] })
 */
export function throttleInvalidation(
  client: QueryClient,
  options: ThrottleInvalidationOptions,
): (filters?: QueryFilters) => void {
  checkOption('throttleInvalidation', 'client', client, aClient)
  checkOption('throttleInvalidation', 'options', options, anObject)
  const { everyMs } = options
  checkOption('throttleInvalidation', 'everyMs', everyMs, aDuration)
  const refetches = new WeakMap<AnyQuery, ThrottledRefetch>()

  return (filters = {}) => {
    checkOption('throttleInvalidation', 'filters', filters, [
      isPlainObject,
      'query filters, such as { queryKey }',
    ])
    notifyManager.batch(() => {
      for (const query of client.getQueryCache().findAll(filters)) {
        const refetch = refetches.get(query) ?? new ThrottledRefetch(query, everyMs)
        refetches.set(query, refetch)
        refetch.request()
      }
    })
  }
}
