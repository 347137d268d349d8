'use client'
import { QueriesObserver, QueryObserver } from '../../../core/index.js'
import type { QueryClient, QueryObserverOptions, QueryObserverResult } from '../../../core/index.js'
import { useIsRestoring, useQueryErrorResetBoundary } from '../context/contexts.js'
import { standInForHtml } from '../hydration/server-view.js'
import type { StandIn } from '../hydration/stand-in-result.js'
import { useCommit, useStore, type Listen } from '../use-observer.js'
import { optionsForRender, throwIfFailed } from './render-options.js'
import { fetchForSuspense } from './suspending.js'

export interface ListOptions {
  queries: readonly QueryObserverOptions[]
  combine?: (results: QueryObserverResult[]) => unknown
  subscribed?: boolean
}

const listenToList: Listen<QueriesObserver<unknown>> = (store, onChange) =>
  store.observer.subscribeDeferred(() => {
    store.snapshot = {}
    onChange()
  })

type StandIns = (StandIn | undefined)[]

const ifAny = (standIns: StandIns | undefined) => (standIns?.some(Boolean) ? standIns : undefined)

/** What the hooks for a list of queries share. It does for a list what `useObservedQuery` does. */
export function useObservedList(
  client: QueryClient,
  list: ListOptions,
  heldBack?: StandIns,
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
  const forHtml = store.hasCommitted ? [] : queries.map((query) => standInForHtml(client, query))
  const standIns =
    useCommit(store, { queries, combine }, rendered, isSubscribed, boundary, ifAny(forHtml)) ??
    ifAny(heldBack)
  const results = standIns
    ? actual.map((result, at) => standIns[at]?.(QueryObserver, queries[at]!, result) ?? result)
    : actual

  const awaited = queries.filter((query, index) => query.suspense && results[index]!.isPending)
  if (awaited.length) {
    throw Promise.all(
      awaited.map((query) =>
        fetchForSuspense(client, new QueryObserver(client, query), query, boundary),
      ),
    )
  }
  queries.forEach((query, index) => throwIfFailed(client, query, results[index]!, boundary))
  if (standIns) return combine ? combine(results) : results
  return combineResults(trackResults())
}
