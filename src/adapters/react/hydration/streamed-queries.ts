import type { QueryClient } from '../../../core/index.js'
import type { RenderOptions } from '../queries/render-options.js'
import { standInFrom, type StandIn } from './stand-in-result.js'

/** Gives a hook's server snapshot, which is a stand-in, if its query is streamed. */
type FindStandIn = (options: RenderOptions) => (() => StandIn) | undefined

/**
 * For each client that has any, the queries whose data travels apart from the HTML.
 *
 * The browser cannot know whether such data had arrived when the server rendered a hook that does
 * not suspend. So on the server and during hydration that hook shows a stand-in, which has none.
 */
export const streamedQueries = /* @__PURE__ */ new WeakMap<
  QueryClient,
  FindStandIn & { hashes: Set<string> }
>()

const withoutData = /* @__PURE__ */ standInFrom()

export function markStreamed(client: QueryClient, queryHash: string): void {
  if (!streamedQueries.has(client)) {
    const hashes = new Set<string>()
    const find: FindStandIn = ({ queryHash, suspense }) => {
      if (!suspense) return hashes.has(queryHash) ? () => withoutData : undefined
      // What renders after a suspending hook has read the data has it on both sides.
      if (client.getQueryCache().get(queryHash)?.state.data !== undefined) hashes.delete(queryHash)
      return undefined
    }
    streamedQueries.set(client, Object.assign(find, { hashes }))
  }
  streamedQueries.get(client)!.hashes.add(queryHash)
}
