'use client'
import { QueryClientProvider } from 'freshet-query/react'
import { ReactQueryStreamedHydration } from 'freshet-query/react/stream'
import type { ReactNode } from 'react'
import { getQueryClient } from './query-client'

export function Providers({ children }: { children: ReactNode }) {
  return (
    <QueryClientProvider client={getQueryClient()}>
      <ReactQueryStreamedHydration>{children}</ReactQueryStreamedHydration>
    </QueryClientProvider>
  )
}
