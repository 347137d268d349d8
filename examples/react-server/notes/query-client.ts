import { defaultShouldDehydrateQuery, isServer, QueryClient } from 'freshet-query/react'

function createClient() {
  return new QueryClient({
    defaultOptions: {
      // Without this, what the server sent is stale on arrival, and the browser fetches it again.
      queries: { staleTime: 60_000 },
      // A pending query travels as a promise, so a prefetch need not be awaited.
      dehydrate: {
        shouldDehydrateQuery: (query) =>
          defaultShouldDehydrateQuery(query) || query.state.status === 'pending',
        // This version of the framework puts props into a script element without escaping them.
        serializeData: (data) => JSON.stringify(data).replaceAll('<', '\\u003c'),
      },
      hydrate: { deserializeData: (text) => JSON.parse(text) },
    },
  })
}

let browserClient: QueryClient | undefined

/** On the server a new client each time, so that no request sees another's data. */
export function getQueryClient() {
  return isServer ? createClient() : (browserClient ??= createClient())
}
