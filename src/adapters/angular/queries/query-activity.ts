import { ErrorHandler, inject } from '@angular/core'
import { shouldThrowError } from '../../../core/index.js'
import type { QueryClient, QueryObserver, QueryObserverOptions } from '../../../core/index.js'
import { injectPendingWork } from '../binding/pending-work.js'

export const queryMethods = ['refetch', 'fetchNextPage', 'fetchPreviousPage']

/** Signals do their own filtering, and the pending task must hear of every change. */
export function withDefaults(client: QueryClient, options: QueryObserverOptions) {
  return { ...client.defaultQueryOptions(options), notifyOnChangeProps: 'all' as const }
}

/** Marks options so that their predicted result shows the fetch that they are about to start. */
export function aboutToApply<Options>(options: Options, isRestoring: boolean): Options {
  return { ...options, _optimisticResults: isRestoring ? 'isRestoring' : 'optimistic' }
}

/** Returns a function that tells Angular what some queries are doing: fetching, or failing. */
export function injectQueryActivity(): (observers: QueryObserver[]) => void {
  const setBusy = injectPendingWork()
  const errorHandler = inject(ErrorHandler)
  const failing = new WeakSet<QueryObserver>()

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

  return (observers) => {
    setBusy(observers.some((observer) => observer.getCurrentResult().isFetching))
    observers.forEach(reportOnce)
  }
}
