import { ErrorHandler, inject } from '@angular/core'
import { shouldThrowError } from '../../../core/index.js'
import type { QueryClient, QueryObserver, QueryObserverOptions } from '../../../core/index.js'
import { injectPendingWork } from '../binding/pending-work.js'

export const queryMethods = ['refetch', 'fetchNextPage', 'fetchPreviousPage']

/** Signals do their own filtering, and the pending task must hear of every change. */
export function withDefaults(client: QueryClient, options: QueryObserverOptions) {
  return { ...client.defaultQueryOptions(options), notifyOnChangeProps: 'all' as const }
}

function isAtWork(observer: QueryObserver): boolean {
  return observer.getCurrentResult().isFetching && observer.getCurrentQuery().isCached
}

/** Returns a function that tells Angular what some queries are doing: fetching, or failing. */
export function injectQueryActivity(): (observers: QueryObserver[]) => void {
  const setBusy = injectPendingWork()
  const errorHandler = inject(ErrorHandler)
  const failing = new WeakSet<QueryObserver>()
  let latest: QueryObserver[] = []
  let awaited: Promise<unknown> | undefined

  function reportOnce(observer: QueryObserver) {
    const { isError, isFetching, error } = observer.getCurrentResult()
    if (!isError || isFetching) {
      failing.delete(observer)
    } else if (!failing.has(observer)) {
      failing.add(observer)
      if (shouldThrowError(observer.options.throwOnError, [error, observer.getCurrentQuery()])) {
        errorHandler.handleError(error)
      }
    }
  }

  function showWork(): void {
    const running = latest.find(isAtWork)?.getCurrentQuery()
    setBusy(!!running)
    if (running?.promise === awaited) return
    // A query that is removed mid-fetch cancels that fetch, and tells its observers nothing.
    awaited = running?.promise
    awaited?.then(showWork, showWork)
  }

  return (observers) => {
    latest = observers
    showWork()
    observers.forEach(reportOnce)
  }
}
