import { getCurrentScope, onScopeDispose, shallowRef, watch } from 'vue'
import type { ComputedRef } from 'vue'
import type { QueryObserver, QueryObserverOptions, QueryObserverResult } from '../../core/index.js'
import type { QueryClient } from './query-client.js'
import type { Binding } from './use-observer.js'

export interface BoundQuery extends Binding<QueryObserverResult> {
  client: QueryClient
  observer: QueryObserver
  options: ComputedRef<QueryObserverOptions>
}

/** Makes a function that waits until a query is enabled and the fetch that it needs has ended. */
export function createSuspense(query: BoundQuery): () => Promise<void> {
  const { client, observer, options, result } = query
  const isReleased = shallowRef(false)
  if (getCurrentScope()) onScopeDispose(() => (isReleased.value = true))

  function isSettled(): boolean {
    const { isEnabled, isStale, fetchStatus } = result.value
    return isEnabled && !client.isRestoring?.value && (!isStale || fetchStatus === 'idle')
  }

  /** What the options ask for, as text: on a server, Vue 3.4 makes them anew for each read. */
  function target(): string {
    const { queryHash, enabled, queryFn } = client.defaultQueryOptions(options.value)
    return `${queryHash} ${String(enabled)} ${typeof queryFn}`
  }

  async function nextChange(): Promise<void> {
    let stop: (() => void) | undefined
    await new Promise((resolve) => {
      // Only a synchronous watcher runs during a server render.
      const sources = [result, target, isReleased, () => client.isRestoring?.value]
      stop = watch(sources, resolve, { flush: 'sync' })
      // `notifyOnChangeProps` may keep the end of the fetch from reaching `result`.
      observer.getCurrentQuery().promise?.then(resolve, resolve)
    })
    stop?.()
  }

  return async () => {
    query.flush()
    // A load that failed before this call gets another try.
    if (isSettled() && result.value.isLoadingError) {
      void observer.refetch()
      query.flush()
    }
    while (!isSettled() && !isReleased.value) {
      await nextChange()
      query.flush()
    }
  }
}
