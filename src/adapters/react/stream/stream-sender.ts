import { dehydrateQuery, timeoutManager } from '../../../core/index.js'
import type { DehydrateOptions, Query, QueryClient } from '../../../core/index.js'
import { carriedByBoundary } from '../hydration/boundary-entries.js'
import { markStreamed } from '../hydration/streamed-queries.js'
import type { Message, Transformer } from './stream-format.js'

/** Follows the cache of one server render, and turns what changes in it into messages. */
export class StreamSender {
  readonly #client: QueryClient
  readonly #options: DehydrateOptions
  readonly #transformer: Transformer | undefined
  readonly #changed = new Set<Query>()
  readonly #started = new Set<Query>()
  /** The queries that the browser has been told to wait for. */
  readonly #awaited = new Set<Query>()
  /** Whether messages are still taken once the cache has come to rest. */
  hasLateOutlet = false
  #isAtRest = false
  #wake: (() => void) | undefined

  constructor(client: QueryClient, options?: DehydrateOptions, transformer?: Transformer) {
    this.#client = client
    this.#options = { ...client.getDefaultOptions().dehydrate, ...options }
    this.#transformer = transformer
    const cache = client.getQueryCache()
    for (const query of cache.findAll({ fetchStatus: 'fetching' })) this.#note(query, 'fetch')
    // React does not say when a server render is over. The listener goes with the request's client.
    cache.subscribe((event) => {
      if (event.type === 'updated') this.#note(event.query, event.action.type)
    })
  }

  #note(query: Query, action: string): void {
    if (action !== 'fetch' && action !== 'success' && action !== 'error') return
    if (action === 'fetch' && query.state.data === undefined) {
      this.#started.add(query)
      markStreamed(this.#client, query.queryHash)
    }
    if (process.env.NODE_ENV !== 'production' && action === 'fetch') this.#warnIfLate(query)
    this.#changed.add(query)
    this.#wake?.()
  }

  /** Resolves with `true` when there is something to send, and `false` once the cache is at rest. */
  nextChange(): Promise<boolean> {
    return new Promise((resolve) => {
      if (this.#changed.size) return resolve(true)
      const wake = () => resolve(true)
      this.#wake = wake
      const rest = () => {
        this.#isAtRest = this.#wake === wake && !this.#changed.size
        resolve(false)
      }
      // A component that has just got its data may start another query: let React render it first.
      if (!this.#client.isFetching()) timeoutManager.setTimeout(rest, 0)
    })
  }

  #warnIfLate(query: Query): void {
    if (!this.#isAtRest || this.hasLateOutlet || query.currentFetch?.fetchOptions.initialPromise)
      return
    console.warn(
      `The query ${query.queryHash} started after streaming had ended, so the browser will fetch it again. Move ReactQueryStreamedHydration below whatever the render waited for, such as a server component or lazy().`,
    )
  }

  /** One JSON message for each query that has changed since the last call. */
  takeMessages(): string[] {
    const queries = [...this.#changed].filter((query) => !carriedByBoundary.has(query))
    this.#changed.clear()
    return queries.flatMap((query) => this.#messageFor(query) ?? [])
  }

  #messageFor(query: Query): string | undefined {
    const { queryHash } = query
    const { serializeData, shouldDehydrateQuery } = this.#options
    try {
      if (query.state.status !== 'error' && (shouldDehydrateQuery?.(query) ?? true)) {
        // The promise is left behind, so nothing needs redacting in it.
        const { promise, state, ...rest } = dehydrateQuery(query, serializeData, () => false)
        const entry = { ...rest, state: { ...state, fetchFailureReason: null } }
        const json = this.#stringify({ queryHash, entry, wasLoading: this.#started.has(query) })
        if (state.status === 'pending') this.#awaited.add(query)
        else this.#awaited.delete(query)
        return json
      }
    } catch (cause) {
      console.error(
        new Error(
          `The query ${queryHash} cannot be streamed, so the browser will fetch it. If its data is not JSON, give ReactQueryStreamedHydration a transformer.`,
          { cause },
        ),
      )
    }
    return this.#awaited.delete(query) ? this.#stringify({ queryHash }) : undefined
  }

  #stringify(message: Message): string {
    return JSON.stringify(this.#transformer ? this.#transformer.serialize(message) : message)
  }
}
