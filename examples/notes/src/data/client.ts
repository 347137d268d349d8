import { backoff, QueryClient, retryTransient } from 'freshet-query/react'

export const client = new QueryClient({
  defaultOptions: {
    queries: {
      staleTime: 10_000,
      // Storage follows the cache, so this is also how long a list stays readable offline.
      gcTime: 24 * 60 * 60_000,
      retry: retryTransient({ retries: 2 }),
      retryDelay: backoff({ baseMs: 300 }),
    },
  },
})
