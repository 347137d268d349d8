'use client'
// The three contexts that every query hook reads.
import { createContext, useContext } from 'react'
import type { Context } from 'react'
import type { QueryClient } from '../../../core/index.js'
import { createResetSwitch, type QueryErrorResetBoundaryValue } from './reset-switch.js'

/** The context through which hooks find their client. */
export const QueryClientContext: Context<QueryClient | undefined> = /* @__PURE__ */ createContext<
  QueryClient | undefined
>(undefined)

export const IsRestoringContext = /* @__PURE__ */ createContext(false)

export const ResetContext = /* @__PURE__ */ createContext(/* @__PURE__ */ createResetSwitch())

/** Returns `queryClient` if given, else the client of the nearest `QueryClientProvider`. */
export function useQueryClient(queryClient?: QueryClient): QueryClient {
  const provided = useContext(QueryClientContext)
  const client = queryClient ?? provided
  if (client) return client
  throw new Error(
    process.env.NODE_ENV !== 'production'
      ? 'No QueryClient set. Render this component inside <QueryClientProvider client={client}>, or pass a client as the last argument of the hook.'
      : 'No QueryClient set',
  )
}

/** Whether a stored cache is still being read. */
export const useIsRestoring = (): boolean => useContext(IsRestoringContext)

/** The nearest `QueryErrorResetBoundary`, or the one that the whole app shares. */
export const useQueryErrorResetBoundary = (): QueryErrorResetBoundaryValue =>
  useContext(ResetContext)
