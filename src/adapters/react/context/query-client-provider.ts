'use client'
import { createElement, useEffect } from 'react'
import type { JSX, ReactNode } from 'react'
import type { QueryClient } from '../../../core/index.js'
import { QueryClientContext } from './contexts.js'

export { useQueryClient } from './contexts.js'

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
