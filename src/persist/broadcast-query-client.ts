import type { QueryCacheNotifyEvent, QueryClient, QueryKey, QueryState } from '../core/index.js'
import { guarded, isObject, report } from '../core/toolkit.js'
import { storageError } from './failure-reporter.js'

/** The change that could not be sent. */
export interface BroadcastErrorEvent {
  type: 'updated' | 'removed' | 'added'
  queryHash: string
  queryKey: QueryKey
}

interface BroadcastQueryClientOptions {
  /** The client whose data is copied to other tabs, and filled from them. */
  queryClient: QueryClient
  /** The channel's name (`'tanstack-query'`). */
  broadcastChannel?: string
  /** Has no effect: the browser's own `BroadcastChannel` is always used. */
  options?: object
  /** Is told of a change that could not be sent, such as data that cannot be cloned. */
  onBroadcastError?: (error: unknown, event: BroadcastErrorEvent) => void | Promise<void>
}

type Change = BroadcastErrorEvent & { state?: QueryState }

function changeOf(event: QueryCacheNotifyEvent): Change | undefined {
  const { queryHash, queryKey, state } = event.query
  if (event.type === 'added' || (event.type === 'updated' && event.action.type === 'success')) {
    return { type: event.type, queryHash, queryKey, state }
  }
  // Most removals are one tab's garbage collection, which is no news for the others.
  if (event.type === 'removed' && event.query.getObserversCount()) {
    return { type: 'removed', queryHash, queryKey }
  }
  return undefined
}

function apply(client: QueryClient, { type, queryHash, queryKey, state }: Change): void {
  const cache = client.getQueryCache()
  const query = cache.get(queryHash)
  if (type === 'removed' && query) cache.remove(query)
  if (!state) return
  // Whether this tab is fetching is not the other's to say.
  const { fetchStatus, ...news } = state
  if (!query) cache.build(client, { queryKey, queryHash }, { ...news, fetchStatus: 'idle' })
  else if (type === 'updated' || state.dataUpdatedAt > query.state.dataUpdatedAt) {
    query.setState(news)
  }
}

/**
 * Copies new data to the other tabs, until the returned function is called.
 * `shareAcrossTabs` also shares requests and invalidations.
 */
export function broadcastQueryClient(options: BroadcastQueryClientOptions): () => void {
  const { queryClient, broadcastChannel = 'tanstack-query' } = options
  if (typeof BroadcastChannel !== 'function') return () => {}
  const channel = new BroadcastChannel(broadcastChannel)
  const unsendable = new Set<string>()
  let isApplying = false

  async function onFailure(error: unknown, { state, ...event }: Change): Promise<void> {
    if (options.onBroadcastError) return options.onBroadcastError(error, event)
    if (unsendable.has(event.queryHash)) return
    unsendable.add(event.queryHash)
    report(storageError(`The query ${event.queryHash} cannot be copied to other tabs.`, error))
  }

  channel.addEventListener('message', ({ data: envelope }) => {
    if (!isObject(envelope?.data)) return
    isApplying = true
    guarded(() => apply(queryClient, envelope.data))
    isApplying = false
  })

  const unsubscribe = queryClient.getQueryCache().subscribe((event) => {
    const change = isApplying ? undefined : changeOf(event)
    if (!change) return
    try {
      // Tabs that run TanStack Query expect this envelope, and drop one dated before they began.
      channel.postMessage({ time: (Date.now() + 1) * 1000, type: 'message', data: change })
    } catch (error) {
      onFailure(error, change).catch(report)
    }
  })

  return () => {
    unsubscribe()
    channel.close()
  }
}
