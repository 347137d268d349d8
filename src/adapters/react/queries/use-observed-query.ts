'use client'
import { useEffect } from 'react'
import type {
  QueryClient,
  QueryObserver,
  QueryObserverOptions,
  QueryObserverResult,
} from '../../../core/index.js'
import { useIsRestoring } from '../context/is-restoring.js'
import { useQueryErrorResetBoundary } from '../context/query-error-reset-boundary.js'
import { useObserverStore, useSubscription } from '../use-observer.js'
import { optionsForRender, throwIfFailed } from './render-options.js'

/** What the hooks for one query share: plain or infinite, suspending or not. */
export function useObservedQuery(
  Kind: new (client: QueryClient, options: never) => unknown,
  client: QueryClient,
  given: object,
): QueryObserverResult {
  if (process.env.NODE_ENV !== 'production') assertOptionsObject(given)
  const isRestoring = useIsRestoring()
  const boundary = useQueryErrorResetBoundary()
  const isSubscribed = !isRestoring && (given as { subscribed?: boolean }).subscribed !== false
  const options = optionsForRender(
    client,
    given as QueryObserverOptions,
    isRestoring,
    isSubscribed,
    boundary,
  )
  const store = useObserverStore(Kind as typeof QueryObserver, client, options)
  const observer = store.observer as QueryObserver
  const result = observer.getOptimisticResult(options)
  // Not during the render: React may yet abandon it, and the screen would keep the old options.
  useEffect(() => {
    boundary.clearReset()
    observer.setOptions(options)
  })
  useSubscription(store, isSubscribed)

  if (options.suspense && result.isPending) {
    throw observer.fetchOptimistic(options).catch(boundary.clearReset)
  }
  throwIfFailed(client, options, result, boundary)
  return options.notifyOnChangeProps ? result : observer.trackResult(result)
}

export function assertOptionsObject(options: unknown): void {
  if (typeof options === 'object' && options && !Array.isArray(options)) return
  throw new TypeError(
    "This hook takes one options object, as in useQuery({ queryKey: ['notes'], queryFn }). For the positional style of react-query 2 and 3, import it from 'freshet-query/react/legacy'.",
  )
}
