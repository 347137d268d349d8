import { hydrate } from '../../../core/index.js'
import type { DehydratedState, HydrateOptions, QueryClient } from '../../../core/index.js'
import { standInFrom } from './stand-in-result.js'
import { markStreamed } from './streamed-queries.js'
import type { WaitingEntries } from './waiting-entries.js'

type Entry = DehydratedState['queries'][number]

/** The queries that reach the browser in a boundary's props, and so need no other transport. */
export const carriedByBoundary = /* @__PURE__ */ new WeakSet<object>()

/** Hydrates everything, for the server's render and for the browser's that must match it. */
export function hydrateForFirstRender(
  client: QueryClient,
  queries: Entry[],
  options?: HydrateOptions,
): void {
  const cache = client.getQueryCache()
  const streamed = queries.filter((entry) => entry?.promise && entry.state?.data === undefined)
  hydrate(client, { queries }, options)
  for (const { queryHash } of streamed) {
    const query = cache.get(queryHash)
    // Nested boundaries may repeat an entry that a suspending hook has read already.
    if (!query || carriedByBoundary.has(query)) continue
    carriedByBoundary.add(query)
    markStreamed(client, queryHash)
  }
}

export interface HeldBack {
  find: WaitingEntries
  commit: () => void
}

/**
 * Hydrates the queries that nothing on screen shows, and holds back the others, since React may
 * yet abandon the render.
 */
export function hydrateUnobserved(
  client: QueryClient,
  queries: Entry[],
  options: HydrateOptions | undefined,
  findAbove: WaitingEntries,
): HeldBack | undefined {
  const cache = client.getQueryCache()
  const waiting = new Map<string, Entry>()
  const unobserved: Entry[] = []
  for (const entry of queries) {
    if (cache.get(entry?.queryHash)?.getObserversCount()) waiting.set(entry.queryHash, entry)
    else unobserved.push(entry)
  }
  hydrate(client, { queries: unobserved }, options)
  if (!waiting.size) return undefined

  return {
    commit() {
      hydrate(client, { queries: [...waiting.values()] }, options)
      waiting.clear()
    },
    find(asker, queryHash) {
      const entry = asker === client && waiting.get(queryHash)
      if (!entry) return findAbove(asker, queryHash)
      if (cache.get(queryHash)?.state.data !== undefined) return undefined
      if (entry.state?.data === undefined) {
        // The hook is about to fetch. The server's promise takes the place of that request.
        waiting.delete(queryHash)
        hydrate(client, { queries: [entry] }, options)
        return undefined
      }
      const deserializeData =
        options?.defaultOptions?.deserializeData ??
        client.getDefaultOptions().hydrate?.deserializeData
      return standInFrom((scratch) =>
        hydrate(scratch, { queries: [entry] }, { defaultOptions: { deserializeData } }),
      )
    },
  }
}
