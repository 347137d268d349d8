import type { QueryClient, QueryKey } from '../../core/index.js'
import type { LiveStatus } from '../../extensions/index.js'
import { liveStatusKind } from '../common/live-status-kind.js'
import { bindObserver } from './bind-observer.svelte.js'
import type { Accessor, Box } from './context.js'

/** How the connection of the live query with this key stands. It does not keep that connection open. */
export function useLiveStatus(
  queryKey: QueryKey | Accessor<QueryKey>,
  queryClient?: QueryClient,
): Box<LiveStatus> {
  const binding = bindObserver(liveStatusKind, {
    options: () => ({ queryKey: typeof queryKey === 'function' ? queryKey() : queryKey }),
    queryClient: queryClient && (() => queryClient),
  })
  return {
    get current() {
      return binding.result
    },
  }
}
