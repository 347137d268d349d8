import * as solid from 'solid-js'
import type { QueryClient } from '../../core/index.js'
import { provideClient, useClient } from '../solid-common/client.js'
import { assertSolidVersion, QueryClientContext } from './contexts.js'
import { runtime } from './runtime.js'

/** The props of `QueryClientProvider`. */
export type QueryClientProviderProps = {
  /** The client for everything below. Make it once, not in each render. */
  client: QueryClient
  /** What is rendered inside. */
  children?: solid.Element
}

/** Gives a client to the components below, and lets it follow focus and the network. */
export function QueryClientProvider(props: QueryClientProviderProps): solid.Element {
  assertSolidVersion()
  const client = provideClient(runtime, props)
  return solid.createComponent(QueryClientContext, {
    value: client,
    get children() {
      return props.children
    },
  })
}

/** The given client, else the nearest provider's. */
export function useQueryClient(client?: QueryClient): QueryClient {
  return client ?? solid.untrack(useClient(runtime))
}
