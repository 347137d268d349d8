import type { QueryClient } from '../../../core/index.js'
import type { RenderOptions } from '../queries/render-options.js'
import { streamedQueries } from './server-view.js'
import { standInFrom, type StandIn } from './stand-in-result.js'

const withoutData = /* @__PURE__ */ standInFrom()

/**
 * A client's queries whose data travels apart from the HTML.
 *
 * The browser cannot know whether such data had arrived when the server rendered a hook that does
 * not suspend. So on the server and during hydration that hook shows a stand-in, which has none.
 */
export class StreamedQueries {
  readonly hashes = new Set<string>()
  readonly #client: QueryClient

  constructor(client: QueryClient) {
    this.#client = client
  }

  standInFor({ queryHash, suspense }: RenderOptions): StandIn | undefined {
    if (!this.hashes.has(queryHash)) return undefined
    if (!suspense) return withoutData
    // What renders after a suspending hook has read the data has it on both sides.
    const query = this.#client.getQueryCache().get(queryHash)
    if (query?.state.data !== undefined) this.hashes.delete(queryHash)
    return undefined
  }
}

export function markStreamed(client: QueryClient, queryHash: string): void {
  if (!streamedQueries.has(client)) streamedQueries.set(client, new StreamedQueries(client))
  streamedQueries.get(client)!.hashes.add(queryHash)
}
