import { ErrorHandler, inject } from '@angular/core'
import { shouldThrowError } from '../../../core/index.js'
import type { QueryObserver } from '../../../core/index.js'
import { injectPendingWork } from '../binding/pending-work.js'

function isAtWork(observer: QueryObserver): boolean {
  return observer.getCurrentResult().isFetching && observer.getCurrentQuery().isCached
}

/** Returns a function that tells Angular what some queries are doing: fetching, or failing. */
export function injectQueryActivity(): (observers: QueryObserver[]) => void {
  const setBusy = injectPendingWork()
  const errorHandler = inject(ErrorHandler)
  const wasFailing = new WeakMap<QueryObserver, boolean>()
  let latest: QueryObserver[] = []
  let awaited: Promise<unknown> | undefined

  function reportOnce(observer: QueryObserver) {
    const { isError, isFetching, error } = observer.getCurrentResult()
    const isFailing = isError && !isFetching
    // An error that was cached before the observer came is no news.
    const hasJustFailed = isFailing && wasFailing.get(observer) === false
    wasFailing.set(observer, isFailing)
    if (!hasJustFailed) return
    if (shouldThrowError(observer.options.throwOnError, [error!, observer.getCurrentQuery()])) {
      errorHandler.handleError(error)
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
