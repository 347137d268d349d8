import { QueryClient } from 'freshet-query'

/** Data stays fresh for a whole run, but not for ever, so that stale timers are in play. */
export const staleTime = 10 * 60_000

export const note = (id, version = 0) => ({ id, title: 'A note', version })

/** A client that holds `count` notes, each under `keyOf(id)`. */
export function clientWithNotes(count, keyOf) {
  const client = new QueryClient()
  for (let id = 0; id < count; id++) client.setQueryData(keyOf(id), note(id))
  return client
}

export const noteQuery = (queryKey, id) => ({ queryKey, queryFn: async () => note(id), staleTime })

export const allQueries = (client) => client.getQueryCache().getAll()

export const countObservers = (client) =>
  allQueries(client).reduce((sum, query) => sum + query.getObserversCount(), 0)
