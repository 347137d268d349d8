import { hasInjectionContext, inject } from 'vue'
import type { QueryClient } from './query-client.js'

/** The key under which `VueQueryPlugin` provides its client. */
export const VUE_QUERY_CLIENT = 'VUE_QUERY_CLIENT'

export function injectionKey(id?: string): string {
  return id ? `${VUE_QUERY_CLIENT}:${id}` : VUE_QUERY_CLIENT
}

/** The app's client, or the one that was installed with this `queryClientKey`. */
export function useQueryClient(id?: string): QueryClient {
  if (!hasInjectionContext()) {
    throw new Error(
      'No QueryClient can be injected here. Call this in setup() or app.runWithContext(), or pass a client as the last argument.',
    )
  }
  const client = inject<QueryClient | null>(injectionKey(id), null)
  if (!client) {
    const options = id ? `, { queryClientKey: '${id}' }` : ''
    throw new Error(`No QueryClient is provided. Call app.use(VueQueryPlugin${options}) first.`)
  }
  return client
}
