'use client'
// The three contexts that every query hook reads.
import { createContext, useContext, useSyncExternalStore } from 'react'
import type { Context } from 'react'
import type { QueryClient } from '../../../core/index.js'
import { createResetSwitch, type QueryErrorResetBoundaryValue } from './reset-switch.js'
import type { Restoration } from './restoration.js'

/** The context through which hooks find their client. */
export const QueryClientContext: Context<QueryClient | undefined> = /* @__PURE__ */ createContext<
  QueryClient | undefined
>(undefined)

export const IsRestoringContext = /* @__PURE__ */ createContext<boolean | Restoration>(false)

export const ResetContext = /* @__PURE__ */ createContext(/* @__PURE__ */ createResetSwitch())

/** Returns `queryClient` if given, else the client of the nearest `QueryClientProvider`. */
export function useQueryClient(queryClient?: QueryClient): QueryClient {
  const provided = useContext(QueryClientContext)
  if (process.env.NODE_ENV !== 'production' && queryClient) checkClientArgument(queryClient)
  const client = queryClient ?? provided
  if (client) return client
  throw new Error(
    process.env.NODE_ENV !== 'production'
      ? 'No QueryClient set. Render this component inside <QueryClientProvider client={client}>, or pass a client as the last argument of the hook.'
      : 'No QueryClient set',
  )
}

function checkClientArgument(given: QueryClient): void {
  if (typeof (given.getQueryCache ?? given.getMutationCache) === 'function') return
  throw new TypeError(
    "A hook takes one options object, such as { queryKey, queryFn }, and then at most a QueryClient. To keep the positional arguments of react-query v2 and v3 for now, import from 'freshet-query/react/legacy'.",
  )
}

/** Whether a stored cache is still being read. */
export function useIsRestoring(): boolean {
  const source = useContext(IsRestoringContext)
  // A provider gives one kind of value for life, so a component always runs the same hooks.
  if (typeof source !== 'object' || !source) return source
  // A server never gets to read the storage.
  return useSyncExternalStore(source.subscribe, source.isRunning, () => true)
}

/** The nearest `QueryErrorResetBoundary`, or the one that the whole app shares. */
export const useQueryErrorResetBoundary = (): QueryErrorResetBoundaryValue =>
  useContext(ResetContext)
