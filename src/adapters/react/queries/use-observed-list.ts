'use client'
import { QueriesObserver, QueryObserver } from '../../../core/index.js'
import type { QueryClient, QueryObserverOptions, QueryObserverResult } from '../../../core/index.js'
import { useIsRestoring, useQueryErrorResetBoundary } from '../context/contexts.js'
import type { StandIn } from '../hydration/stand-in-result.js'
import { streamedQueries } from '../hydration/streamed-queries.js'
import { useCommit, useStore, type Listen } from '../use-observer.js'
import { optionsForRender, throwIfFailed } from './render-options.js'

export interface ListOptions {
  queries: readonly QueryObserverOptions[]
  combine?: (results: QueryObserverResult[]) => unknown
  subscribed?: boolean
}

const listenToList: Listen<QueriesObserver<unknown>> = (store, onChange) =>
  store.observer.subscribeDeferred(() => {
    store.changeCount++
    onChange()
  })

/** What the hooks for a list of queries share. It does for a list what `useObservedQuery` does. */
export function useObservedList(
  client: QueryClient,
  list: ListOptions,
  standIns?: (StandIn | undefined)[],
): unknown {
  const { combine } = list
  const isRestoring = useIsRestoring()
  const boundary = useQueryErrorResetBoundary()
  const isSubscribed = !isRestoring && list.subscribed !== false
  const queries = list.queries.map((query) =>
    optionsForRender(client, query, isRestoring, isSubscribed, boundary),
  )
  const store = useStore(QueriesObserver<unknown>, client, queries, listenToList)
  const { observer } = store
  const [actual, combineResults, trackResults] = observer.getOptimisticResult(queries, combine)
  // `actual` is a new array each time, so the observer's own stands for it while they agree.
  const current = observer.getCurrentResult()
  const rendered = actual.every((result, index) => result === current[index]) ? current : actual
  const findStreamed = streamedQueries.get(client)
  const streamed = findStreamed && queries.map((query) => findStreamed(query))
  const snapshot = useCommit(
    store,
    { queries, combine },
    rendered,
    isSubscribed,
    boundary,
    streamed?.find(Boolean),
  )
  if (typeof snapshot === 'function') standIns = streamed!.map((getStandIn) => getStandIn?.())
  const hasStandIn = standIns?.some(Boolean)
  const results = hasStandIn
    ? actual.map(
        (result, index) => standIns![index]?.(QueryObserver, queries[index]!, result) ?? result,
      )
    : actual

  const awaited = queries.filter((query, index) => query.suspense && results[index]!.isPending)
  if (awaited.length) {
    throw Promise.all(
      awaited.map((query) =>
        new QueryObserver(client, query).fetchOptimistic(query).catch(boundary.clearReset),
      ),
    )
  }
  queries.forEach((query, index) => throwIfFailed(client, query, results[index]!, boundary))
  if (hasStandIn) return combine ? combine(results) : results
  return combineResults(trackResults())
}
