import type { QueryClient } from '../../../core/index.js'
import type { RenderOptions } from '../queries/render-options.js'
import { standInFrom, type StandIn } from './stand-in-result.js'

/**
 * For each client that has any, the hashes of the queries whose data travels apart from the HTML.
 *
 * The browser cannot know whether such data had arrived when the server rendered a hook that does
 * not suspend. So on the server and during hydration that hook shows a stand-in, which has none.
 */
const streamedQueries = /* @__PURE__ */ new WeakMap<QueryClient, Set<string>>()

const withoutData = /* @__PURE__ */ standInFrom()

export function markStreamed(client: QueryClient, queryHash: string): void {
  const hashes = streamedQueries.get(client) ?? new Set()
  streamedQueries.set(client, hashes.add(queryHash))
}

export function streamedStandIn(
  client: QueryClient,
  { queryHash, suspense }: RenderOptions,
): StandIn | undefined {
  const hashes = streamedQueries.get(client)
  if (!hashes?.has(queryHash)) return undefined
  if (!suspense) return withoutData
  // What renders after a suspending hook has read the data has it on both sides.
  if (client.getQueryCache().get(queryHash)?.state.data !== undefined) hashes.delete(queryHash)
  return undefined
}
