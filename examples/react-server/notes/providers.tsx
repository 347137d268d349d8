'use client'
import { QueryClientProvider } from 'freshet-query/react'
import type { ReactNode } from 'react'
import { getQueryClient } from './query-client'

export function Providers({ children }: { children: ReactNode }) {
  return <QueryClientProvider client={getQueryClient()}>{children}</QueryClientProvider>
}
