// A Suspense boundary may hydrate long after the page has begun to load data. Its hooks must first
// show what the server rendered, and only then what the cache holds.
import { environmentManager } from '../../../core/index.js'
import type { QueryCacheNotifyEvent, QueryClient } from '../../../core/index.js'
import { serverStates } from '../../../core/internal.js'
import type { RenderOptions } from '../queries/render-options.js'
import { standInFrom, type StandIn } from './stand-in-result.js'
import type { StreamedQueries } from './streamed-queries.js'

/** Streaming adds itself for a client, so that an app which does not stream does not carry it. */
export const streamedQueries = /* @__PURE__ */ new WeakMap<QueryClient, StreamedQueries>()

/** Notes what the server knew of each query, from the page's first commit until it is stopped. */
export function trackServerStates(client: QueryClient): () => void {
  const cache = client.getQueryCache()
  for (const query of cache.getAll()) {
    if (!serverStates.has(query)) serverStates.set(query, query.state)
  }
  return cache.subscribe((event) => {
    if (mayComeFromServer(event)) serverStates.set(event.query, event.query.state)
  })
}

function mayComeFromServer(event: QueryCacheNotifyEvent): boolean {
  if (event.type === 'added') return true
  if (event.type !== 'updated' || event.action.type !== 'success') return false
  const { query } = event
  if (!event.action.manual) return !!query.currentFetch?.fetchOptions.initialPromise
  // Some routers deliver with `setQueryData`. A write over the server's data on screen is an edit.
  return !query.getObserversCount() || serverStates.get(query)?.data === undefined
}

/** What a hook shows on the server and while it hydrates, if that is not what the cache holds. */
export function standInForHtml(client: QueryClient, options: RenderOptions): StandIn | undefined {
  return streamedQueries.get(client)?.standInFor(options) ?? serverStandIn(client, options)
}

function serverStandIn(client: QueryClient, options: RenderOptions): StandIn | undefined {
  const query = client.getQueryCache().get(options.queryHash)
  const state = query && serverStates.get(query)
  if (!state || state === query.state || environmentManager.isServer()) return undefined
  if (options.suspense && state.data === undefined) {
    // The server rendered this hook with data that it did not send. The browser's is the best guess.
    if (query.state.data !== undefined) serverStates.set(query, query.state)
    return undefined
  }
  return standInFrom((scratch) =>
    scratch.getQueryCache().build(scratch, { ...options, gcTime: Infinity }, state),
  )
}
