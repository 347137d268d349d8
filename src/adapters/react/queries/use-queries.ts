'use client'
import { useContext } from 'react'
import type { QueryClient } from '../../../core/index.js'
import type { QueriesInput, QueriesResults } from '../../common/query-list.js'
import { useFollowedClient } from '../context/use-followed-client.js'
import { WaitingEntriesContext } from '../hydration/waiting-entries.js'
import type { SuspenseQueriesInput, SuspenseQueriesResults } from './suspense-list-types.js'
import { suspenseOptions } from './suspense-options.js'
import { useObservedList, type ListOptions } from './use-observed-list.js'

/**
 * Reads a list of queries, which may be empty or change its length.
 * `combine` turns their results into one value, and the component renders when that changes.
 */
export function useQueries<List extends unknown[], Combined = QueriesResults<List>>(
  options: {
    /** The options of each query. The list may be empty, and may change length. */
    queries: QueriesInput<List>
    /** Makes one value of the results. By default you get their array. */
    combine?: (results: QueriesResults<List>) => Combined
    /**
     * With `false`, it reads the cache, but neither fetches nor follows changes. The default is
     * `true`.
     */
    subscribed?: boolean
  },
  queryClient?: QueryClient,
): Combined
export function useQueries(options: object, queryClient?: QueryClient): unknown {
  if (process.env.NODE_ENV !== 'production') assertListOptions(options)
  return useObservedList(useFollowedClient(queryClient), options as ListOptions)
}

/** Like `useQueries`, but starts all of the queries at once and suspends until each has data. */
export function useSuspenseQueries<List extends unknown[], Combined = SuspenseQueriesResults<List>>(
  options: {
    /** The options of each query. The list may be empty, and may change length. */
    queries: SuspenseQueriesInput<List>
    /** Makes one value of the results. By default you get their array. */
    combine?: (results: SuspenseQueriesResults<List>) => Combined
  },
  queryClient?: QueryClient,
): Combined
export function useSuspenseQueries(options: object, queryClient?: QueryClient): unknown {
  if (process.env.NODE_ENV !== 'production') assertListOptions(options)
  const client = useFollowedClient(queryClient)
  const queries = (options as ListOptions).queries.map((query) => suspenseOptions(client, query))
  const findWaiting = useContext(WaitingEntriesContext)
  const standIns = queries.map(({ queryHash }) => findWaiting(client, queryHash!))
  return useObservedList(client, { ...options, queries }, standIns)
}

function assertListOptions(options: unknown): void {
  if (Array.isArray((options as Partial<ListOptions> | undefined)?.queries)) return
  throw new TypeError(
    "This hook takes an object with a list, as in useQueries({ queries: [first, second] }). For the bare array of react-query 3, import it from 'freshet-query/react/legacy'.",
  )
}
