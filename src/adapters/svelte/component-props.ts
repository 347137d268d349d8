import type { Snippet } from 'svelte'
import type { DehydratedState, HydrateOptions, QueryClient } from '../../core/index.js'

/** The props of `QueryClientProvider`. */
export type QueryClientProviderProps = {
  client: QueryClient
  children: Snippet
}

/** The props of `HydrationBoundary`. */
export type HydrationBoundaryProps = {
  state: DehydratedState | null | undefined
  options?: HydrateOptions
  queryClient?: QueryClient
  children: Snippet
}
