'use client'
import { useEffect } from 'react'
import { QueriesObserver, QueryObserver } from '../../../core/index.js'
import type { QueryClient, QueryObserverOptions, QueryObserverResult } from '../../../core/index.js'
import type { QueriesInput, QueriesResults } from '../../shared/query-list.js'
import { useIsRestoring } from '../context/is-restoring.js'
import { useQueryClient } from '../context/query-client-provider.js'
import { useQueryErrorResetBoundary } from '../context/query-error-reset-boundary.js'
import { useObserverStore, useSubscription } from '../use-observer.js'
import { optionsForRender, throwIfFailed } from './render-options.js'
import type { SuspenseQueriesInput, SuspenseQueriesResults } from './suspense-list-types.js'
import { suspenseOptions } from './suspense-options.js'

interface ListOptions {
  queries: readonly QueryObserverOptions[]
  combine?: (results: QueryObserverResult[]) => unknown
  subscribed?: boolean
}

/**
 * Reads a list of queries, which may be empty or change its length.
 * `combine` turns their results into one value, and the component renders when that changes.
 */
export function useQueries<List extends unknown[], Combined = QueriesResults<List>>(
  options: {
    queries: QueriesInput<List>
    combine?: (results: QueriesResults<List>) => Combined
    subscribed?: boolean
  },
  queryClient?: QueryClient,
): Combined
export function useQueries(options: object, queryClient?: QueryClient): unknown {
  if (process.env.NODE_ENV !== 'production') assertListOptions(options)
  return useObservedList(useQueryClient(queryClient), options as ListOptions)
}

/** Like `useQueries`, but starts all of the queries at once and suspends until each has data. */
export function useSuspenseQueries<List extends unknown[], Combined = SuspenseQueriesResults<List>>(
  options: {
    queries: SuspenseQueriesInput<List>
    combine?: (results: SuspenseQueriesResults<List>) => Combined
  },
  queryClient?: QueryClient,
): Combined
export function useSuspenseQueries(options: object, queryClient?: QueryClient): unknown {
  if (process.env.NODE_ENV !== 'production') assertListOptions(options)
  const client = useQueryClient(queryClient)
  const queries = (options as ListOptions).queries.map((query) => suspenseOptions(client, query))
  return useObservedList(client, { ...options, queries })
}

function useObservedList(client: QueryClient, list: ListOptions): unknown {
  const { combine } = list
  const isRestoring = useIsRestoring()
  const boundary = useQueryErrorResetBoundary()
  const isSubscribed = !isRestoring && list.subscribed !== false
  const queries = list.queries.map((query) =>
    optionsForRender(client, query, isRestoring, isSubscribed, boundary),
  )
  const store = useObserverStore(QueriesObserver<unknown>, client, queries)
  const { observer } = store
  const [results, combineResults, trackResults] = observer.getOptimisticResult(queries, combine)
  useEffect(() => {
    boundary.clearReset()
    observer.setQueries(queries, { combine })
  })
  useSubscription(store, isSubscribed)

  const awaited = queries.filter((query, index) => query.suspense && results[index]!.isPending)
  if (awaited.length) {
    throw Promise.all(
      awaited.map((query) =>
        new QueryObserver(client, query).fetchOptimistic(query).catch(boundary.clearReset),
      ),
    )
  }
  queries.forEach((query, index) => throwIfFailed(client, query, results[index]!, boundary))
  return combineResults(trackResults())
}

function assertListOptions(options: unknown): void {
  if (Array.isArray((options as Partial<ListOptions> | undefined)?.queries)) return
  throw new TypeError(
    "This hook takes an object with a list, as in useQueries({ queries: [first, second] }). For the bare array of react-query 3, import it from 'freshet-query/react/legacy'.",
  )
}
