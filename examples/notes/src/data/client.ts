import { backoff, QueryClient, retryTransient } from 'freshet-query/react'

export const client = new QueryClient({
  defaultOptions: {
    queries: {
      staleTime: 10_000,
      retry: retryTransient({ retries: 2 }),
      retryDelay: backoff({ baseMs: 300 }),
    },
  },
})
