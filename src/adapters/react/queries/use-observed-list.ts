'use client'
import { useMemo } from 'react'
import { QueriesObserver, QueryObserver } from '../../../core/index.js'
import type { QueryClient, QueryObserverOptions, QueryObserverResult } from '../../../core/index.js'
import { useIsRestoring } from '../context/is-restoring.js'
import { useQueryErrorResetBoundary } from '../context/query-error-reset-boundary.js'
import type { StandIn } from '../hydration/stand-in-result.js'
import { streamedQueries } from '../hydration/streamed-queries.js'
import { Store, useCommit } from '../use-observer.js'
import { optionsForRender, throwIfFailed } from './render-options.js'

export interface ListOptions {
  queries: readonly QueryObserverOptions[]
  combine?: (results: QueryObserverResult[]) => unknown
  subscribed?: boolean
}

class ListStore extends Store<QueriesObserver<unknown>> {
  override isCurrent(rendered: QueryObserverResult[]): boolean {
    return this.observer.getCurrentResult().every((result, index) => result === rendered[index])
  }

  protected override listen(onChange: () => void): () => void {
    return this.observer.subscribeDeferred(() => {
      this.version++
      onChange()
    })
  }
}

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
  const store = useMemo(() => new ListStore(new QueriesObserver(client, queries)), [client])
  const [actual, combineResults, trackResults] = store.observer.getOptimisticResult(
    queries,
    combine,
  )
  const streamed = streamedQueries.get(client)
  const unstreamed =
    streamed && queries.map((query) => (query.suspense ? undefined : streamed.get(query.queryHash)))
  if (
    useCommit(
      store,
      { queries, combine },
      actual,
      isSubscribed,
      boundary,
      unstreamed?.some(Boolean),
    )
  ) {
    standIns = unstreamed
  }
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
  queries.forEach((query, index) => {
    if (query.suspense) streamed?.delete(query.queryHash)
    throwIfFailed(client, query, results[index]!, boundary)
  })
  if (hasStandIn) return combine ? combine(results) : results
  return combineResults(trackResults())
}
