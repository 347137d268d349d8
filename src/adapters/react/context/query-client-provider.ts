'use client'
import { createElement, useEffect, useInsertionEffect } from 'react'
import type { JSX, ReactNode } from 'react'
import type { QueryClient } from '../../../core/index.js'
import { trackServerStates } from '../hydration/server-view.js'
import { useIsServerOrHydrating } from '../hydration/use-is-server-or-hydrating.js'
import { QueryClientContext } from './contexts.js'
import { useFollowedClient } from './use-followed-client.js'

export { useQueryClient } from './contexts.js'

export type QueryClientProviderProps = {
  /** The client for everything below. Make it once, not in each render. */
  client: QueryClient
  /** What is rendered inside. */
  children?: ReactNode
}

/** Gives `client` to the hooks below, and lets it follow focus and network while mounted. */
export function QueryClientProvider(props: QueryClientProviderProps): JSX.Element {
  if (process.env.NODE_ENV !== 'production' && typeof props.client?.mount !== 'function') {
    throw new TypeError('<QueryClientProvider> needs a client: pass client={new QueryClient()}.')
  }
  const client = useFollowedClient(props.client)
  const isHydrating = useIsServerOrHydrating()
  // This kind of effect runs before any that could fetch or write.
  useInsertionEffect(() => (isHydrating ? trackServerStates(client) : undefined), [client])
  useEffect(() => {
    client.mount()
    return () => client.unmount()
  }, [client])
  return createElement(QueryClientContext.Provider, { value: client }, props.children)
}
