import './dom.js'
import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import { cleanup, renderHook, waitFor } from '@testing-library/react'
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import type { TestContext } from 'node:test'
import { Suspense, type ReactNode } from 'react'

/** Starts a server and makes a client, both for one test. */
export async function stage(test: TestContext, listener: RequestListener) {
  const requests: string[] = []
  const server = createServer((request, response) => {
    requests.push(`${request.method} ${decodeURIComponent(request.url!)}`)
    listener(request, response)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const queryClient = new QueryClient({
    defaultOptions: {
      queries: { retry: false, gcTime: Infinity },
      mutations: { gcTime: Infinity },
    },
  })
  test.after(() => {
    cleanup()
    queryClient.clear()
    server.closeAllConnections()
    server.close()
  })

  function mount<Result>(hook: () => Result, wrap = (children: ReactNode) => children) {
    const wrapper = ({ children }: { children: ReactNode }) => (
      <QueryClientProvider client={queryClient}>
        {wrap(<Suspense>{children}</Suspense>)}
      </QueryClientProvider>
    )
    return renderHook(hook, { wrapper })
  }

  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  return { url, requests, queryClient, mount }
}

export function eventually(read: () => unknown, expected: unknown) {
  return waitFor(() => assert.deepEqual(read(), expected), { timeout: 20_000, interval: 10 })
}
