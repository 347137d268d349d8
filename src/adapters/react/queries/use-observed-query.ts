'use client'
import type {
  QueryClient,
  QueryObserver,
  QueryObserverOptions,
  QueryObserverResult,
} from '../../../core/index.js'
import { checkQueryOptions } from '../../../core/internal.js'
import { useIsRestoring, useQueryErrorResetBoundary } from '../context/contexts.js'
import { standInForHtml } from '../hydration/server-view.js'
import type { StandIn } from '../hydration/stand-in-result.js'
import { useCommit, useStore } from '../use-observer.js'
import { optionsForRender, throwIfFailed, type RenderOptions } from './render-options.js'
import { fetchForSuspense } from './suspending.js'

/** What the hooks for one query share: plain or infinite, suspending or not. */
export function useObservedQuery(
  Kind: new (client: QueryClient, options: never) => unknown,
  client: QueryClient,
  given: object,
  heldBack?: StandIn,
): QueryObserverResult {
  if (process.env.NODE_ENV !== 'production') checkQueryOptions(given)
  const isRestoring = useIsRestoring()
  const boundary = useQueryErrorResetBoundary()
  const isSubscribed = !isRestoring && (given as RenderOptions).subscribed !== false
  const options = optionsForRender(
    client,
    given as QueryObserverOptions,
    isRestoring,
    isSubscribed,
    boundary,
  )
  const store = useStore(Kind as typeof QueryObserver, client, options)
  let result = store.observer.getOptimisticResult(options)
  const forHtml = store.hasCommitted ? undefined : standInForHtml(client, options)
  const standIn = useCommit(store, options, result, isSubscribed, boundary, forHtml) ?? heldBack
  if (standIn) result = standIn(Kind as typeof QueryObserver, options, result)

  if (options.suspense && result.isPending) {
    throw fetchForSuspense(client, store.observer, options, boundary)
  }
  throwIfFailed(client, options, result, boundary)
  return options.notifyOnChangeProps ? result : store.observer.trackResult(result)
}
