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

/** Makes a function that waits until a query is enabled and the fetch that it needs has ended. */
export function createSuspense(query: BoundQuery): () => Promise<void> {
  const { client, observer, options, result } = query
  const isReleased = shallowRef(false)
  if (getCurrentScope()) onScopeDispose(() => (isReleased.value = true))

  function isSettled(): boolean {
    const { isEnabled, isStale, fetchStatus } = result.value
    return isEnabled && !client.isRestoring?.value && (!isStale || fetchStatus === 'idle')
  }

  /** All that the wait depends on, as text: on a server, Vue 3.4 makes a computed anew for each read. */
  function situation(): string {
    const { queryHash, enabled, queryFn } = client.defaultQueryOptions(options.value)
    const flags = [isSettled(), isReleased.value, client.isRestoring?.value]
    return [queryHash, enabled, typeof queryFn, result.value.fetchStatus, ...flags].join()
  }

  async function nextChange(): Promise<void> {
    const before = situation()
    let stop: (() => void) | undefined
    await new Promise((resolve) => {
      // Only a synchronous watcher runs during a server render.
      stop = watch(situation, (now) => now !== before && resolve(now), { flush: 'sync' })
      // `notifyOnChangeProps` may keep the end of the fetch from reaching `result`.
      observer.getCurrentQuery().promise?.then(resolve, resolve)
    })
    stop?.()
  }

  async function wait(): Promise<void> {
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

  return () => untracked(wait)
}
