'use client'
import { createContext, createElement, useContext, useEffect } from 'react'
import type { Context, JSX, ReactNode } from 'react'
import type { QueryClient } from '../../../core/index.js'

/** The context through which hooks find their client. */
export const QueryClientContext: Context<QueryClient | undefined> = /* @__PURE__ */ createContext<
  QueryClient | undefined
>(undefined)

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

export type QueryClientProviderProps = {
  client: QueryClient
  children?: ReactNode
}

/** Gives `client` to the hooks below, and lets it follow focus and network while mounted. */
export function QueryClientProvider({ client, children }: QueryClientProviderProps): JSX.Element {
  if (process.env.NODE_ENV !== 'production' && typeof client?.mount !== 'function') {
    throw new TypeError('<QueryClientProvider> needs a client: pass client={new QueryClient()}.')
  }
  useEffect(() => {
    client.mount()
    return () => client.unmount()
  }, [client])
  return createElement(QueryClientContext.Provider, { value: client }, children)
}
