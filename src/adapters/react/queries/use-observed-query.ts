'use client'
import type {
  QueryClient,
  QueryObserver,
  QueryObserverOptions,
  QueryObserverResult,
} from '../../../core/index.js'
import { useIsRestoring, useQueryErrorResetBoundary } from '../context/contexts.js'
import type { StandIn } from '../hydration/stand-in-result.js'
import { streamedQueries } from '../hydration/streamed-queries.js'
import { useCommit, useStore } from '../use-observer.js'
import { optionsForRender, throwIfFailed, type RenderOptions } from './render-options.js'

/** What the hooks for one query share: plain or infinite, suspending or not. */
export function useObservedQuery(
  Kind: new (client: QueryClient, options: never) => unknown,
  client: QueryClient,
  given: object,
  standIn?: StandIn,
): QueryObserverResult {
  const isRestoring = useIsRestoring()
  const boundary = useQueryErrorResetBoundary()
  const isSubscribed = !isRestoring && (given as RenderOptions | undefined)?.subscribed !== false
  const options = optionsForRender(
    client,
    given as QueryObserverOptions,
    isRestoring,
    isSubscribed,
    boundary,
  )
  const store = useStore(Kind as typeof QueryObserver, client, options)
  let result = store.observer.getOptimisticResult(options)
  const streamed = streamedQueries.get(client)?.(options)
  const snapshot = useCommit(store, options, result, isSubscribed, boundary, streamed)
  if (typeof snapshot === 'function') standIn = snapshot
  if (standIn) result = standIn(Kind as typeof QueryObserver, options, result)

  if (options.suspense && result.isPending) {
    throw store.observer.fetchOptimistic(options).catch(boundary.clearReset)
  }
  throwIfFailed(client, options, result, boundary)
  return options.notifyOnChangeProps ? result : store.observer.trackResult(result)
}
