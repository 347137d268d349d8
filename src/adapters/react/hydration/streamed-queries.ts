import type { QueryClient } from '../../../core/index.js'
import { standInFrom, type StandIn } from './stand-in-result.js'

/**
 * For each client, the queries whose data travels apart from the HTML, by hash.
 *
 * The browser cannot know whether such data had arrived when the server rendered a hook that does
 * not suspend. So on the server and during hydration that hook shows the stand-in, which has none.
 * A query is taken out once a suspending hook has read it: what renders after that has its data on
 * both sides.
 */
export const streamedQueries = /* @__PURE__ */ new WeakMap<QueryClient, Map<string, StandIn>>()

export function markStreamed(client: QueryClient, queryHash: string): void {
  const marked = streamedQueries.get(client) ?? new Map<string, StandIn>()
  streamedQueries.set(client, marked.set(queryHash, standInFrom()))
}
