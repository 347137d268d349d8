import { getCurrentScope, onScopeDispose, shallowRef, watch } from 'vue'
import type { ComputedRef } from 'vue'
import type { QueryObserver, QueryObserverOptions, QueryObserverResult } from '../../core/index.js'
import type { QueryClient } from './query-client.js'
import { untracked } from './untracked.js'
import type { Binding } from './use-observer.js'

export interface BoundQuery extends Binding<QueryObserverResult> {
  client: QueryClient
  observer: QueryObserver
  options: ComputedRef<QueryObserverOptions>
}

/** The fetch that a wait is for. */
interface Load {
  queryHash: string
  isOver: boolean
  /** Stops following the cache. */
  abandon(): void
}

/**
 * Starts or joins the observer's fetch. The load is over when that fetch ends in any way, or sooner
 * if the entry is updated and has data to show.
 */
function startLoad({ client, observer }: BoundQuery, onOver: () => void): Load {
  const { queryHash } = observer.getCurrentQuery()
  const abandon = client.getQueryCache().subscribe(({ type, query }) => {
    if (type === 'updated' && query.queryHash === queryHash && query.state.data !== undefined) end()
  })
  const load = { queryHash, isOver: false, abandon }

  function end(): void {
    load.isOver = true
    onOver()
  }

  observer.refetch({ cancelRefetch: false }).then(end, end)
  return load
}

/** Makes a function that waits until a query is enabled, and then until it is fresh or has loaded. */
export function createSuspense(query: BoundQuery): () => Promise<void> {
  const { client, observer, options, result } = query
  const isReleased = shallowRef(false)
  if (getCurrentScope()) onScopeDispose(() => (isReleased.value = true))

  const mayFetch = (): boolean => result.value.isEnabled && !client.isRestoring?.value

  async function wait(): Promise<void> {
    let wake: (() => void) | undefined
    const lookAgain = (): void => wake?.()
    const nextChange = () => new Promise<void>((resolve) => (wake = resolve))
    const stopWatching = watchSituation(lookAgain)
    let load: Load | undefined
    try {
      while (!isReleased.value) {
        query.flush()
        // A key that moves on is waited for in place of the old one.
        if (mayFetch() && observer.getCurrentQuery().queryHash !== load?.queryHash) {
          if (!result.value.isStale) break
          load?.abandon()
          load = startLoad(query, lookAgain)
        }
        if (load?.isOver) break
        await nextChange()
      }
    } finally {
      stopWatching()
      load?.abandon()
    }
  }

  function watchSituation(onChange: () => void): () => void {
    // As text: on a server, Vue 3.4 makes a computed anew for each read.
    function situation(): string {
      const { queryHash, enabled, queryFn } = options.value
      return [queryHash, enabled, typeof queryFn, mayFetch(), isReleased.value].join()
    }
    // Only a synchronous watcher runs during a server render.
    return watch(situation, onChange, { flush: 'sync' })
  }

  return () => untracked(wait)
}
