import type { QueryClient } from '../client/query-client.js'
import { initialState, type QueryState } from '../queries/query-state.js'
import type { DehydratedState } from './dehydrate.js'
import { hydrate, type HydrateOptions } from './hydrate.js'
import { serverStates } from './server-states.js'

/** `hydrate` for a snapshot from the device's storage, which no server has rendered. */
export function hydrateStored(
  client: QueryClient,
  snapshot: Partial<DehydratedState>,
  options?: HydrateOptions,
): void {
  const cache = client.getQueryCache()
  const entries = Array.isArray(snapshot?.queries) ? snapshot.queries : []
  const empty: QueryState = initialState()
  const before = entries.map((entry) => {
    const query = cache.get(entry?.queryHash)
    return query ? (serverStates.get(query) ?? query.state) : empty
  })
  hydrate(client, snapshot, options)
  entries.forEach((entry, index) => {
    const query = cache.get(entry?.queryHash)
    if (query) serverStates.set(query, before[index]!)
  })
}
