import { hydrate } from '../../core/index.js'
import type { DehydratedState, HydrateOptions, QueryClient } from '../../core/index.js'
import { useQueryClient } from './context.js'

/** Puts a dehydrated state into the cache, once, while a component initialises. */
export function useHydrate(
  state?: unknown,
  options?: HydrateOptions,
  queryClient?: QueryClient,
): void {
  const client = useQueryClient(queryClient)
  if (state) hydrate(client, state as DehydratedState, options)
}
