import { QueryClient } from 'freshet-query/react'

export const client = new QueryClient({
  defaultOptions: { queries: { staleTime: 10_000, retry: 2, retryDelay: 300 } },
})
