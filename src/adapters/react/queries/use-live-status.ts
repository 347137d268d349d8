'use client'
import type { QueryClient, QueryKey } from '../../../core/index.js'
import { type LiveStatus, LiveStatusObserver } from '../../../extensions/index.js'
import { useQueryClient } from '../context/contexts.js'
import { useCommit, useStore } from '../use-observer.js'

/** A server has no connection, and the render that hydrates its page has to agree. */
const FOR_HTML = { status: 'closed' } as const

/** How the connection of the live query with this key stands. It does not keep that connection open. */
export function useLiveStatus(queryKey: QueryKey, queryClient?: QueryClient): LiveStatus {
  const options = { queryKey }
  const store = useStore(LiveStatusObserver, useQueryClient(queryClient), options)
  const status = store.observer.getOptimisticResult(options)
  return useCommit(store, options, status, true, undefined, FOR_HTML)?.status ?? status
}
