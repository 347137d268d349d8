import type { QueryClient } from '../../core/index.js'

/** How many times each client is registered, since providers may share one. */
const registrations = /* @__PURE__ */ new Map<QueryClient, number>()

export function missingClientError(): Error {
  return new Error(
    'No QueryClient available. Put this element inside a QueryClientProvider, or pass a client as the last argument.',
  )
}

/** Offers a client to `useQueryClient`. A provider does this for as long as it is connected. */
export function registerDefaultQueryClient(client: QueryClient): void {
  registrations.set(client, (registrations.get(client) ?? 0) + 1)
}

/** Undoes one `registerDefaultQueryClient`. */
export function unregisterDefaultQueryClient(client: QueryClient): void {
  const count = registrations.get(client) ?? 0
  if (count > 1) registrations.set(client, count - 1)
  else registrations.delete(client)
}

/** The registered client, if there is exactly one. */
export function getDefaultQueryClient(): QueryClient | undefined {
  const [client] = registrations.keys()
  return registrations.size === 1 ? client : undefined
}

/** The client of the page's providers. Throws if they have none, or more than one. */
export function useQueryClient(): QueryClient {
  if (registrations.size > 1) {
    throw new Error(
      'Multiple QueryClients are mounted, so useQueryClient cannot choose. Import the one that you mean, or consume queryClientContext.',
    )
  }
  const client = getDefaultQueryClient()
  if (client) return client
  throw new Error('No QueryClient available. Connect a QueryClientProvider before you ask for it.')
}

/** The given client, else that of `useQueryClient`. */
export function resolveQueryClient(explicit?: QueryClient): QueryClient {
  return explicit ?? useQueryClient()
}
