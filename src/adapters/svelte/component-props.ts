import type { Snippet } from 'svelte'
import type { DehydratedState, HydrateOptions, QueryClient } from '../../core/index.js'

/** The props of `QueryClientProvider`. */
export type QueryClientProviderProps = {
  /** The client for everything below. Make it once, not in each render. */
  client: QueryClient
  /** What is rendered inside. */
  children: Snippet
}

/** The props of `HydrationBoundary`. */
export type HydrationBoundaryProps = {
  /** What `dehydrate` gave on the server. */
  state: DehydratedState | null | undefined
  /** How to restore the entries, as for `hydrate`. */
  options?: HydrateOptions
  /** The client to fill. By default, the provider's. */
  queryClient?: QueryClient
  /** What is rendered inside. */
  children: Snippet
}
