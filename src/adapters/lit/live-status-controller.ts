import type { ReactiveControllerHost } from 'lit'
import type { QueryClient, QueryKey } from '../../core/index.js'
import { type LiveStatus, LiveStatusObserver } from '../../extensions/index.js'
import { readAccessor } from './accessor.js'
import type { Accessor, ValueAccessor } from './accessor.js'
import { ObserverController } from './observer-controller.js'

/** What `useLiveStatus` returns. */
export type LiveStatusAccessor = ValueAccessor<LiveStatus> & {
  /** Stops following the cache, for good. */
  destroy: () => void
}

/** How the connection of the live query with this key stands. It does not keep that connection open. */
export function useLiveStatus(
  host: ReactiveControllerHost,
  queryKey: Accessor<QueryKey>,
  client?: QueryClient,
): LiveStatusAccessor {
  return new ObserverController(host, () => ({ queryKey: readAccessor(queryKey) }), client, {
    create: (owner, options) => new LiveStatusObserver(owner, options),
    read: (observer) => observer.getCurrentResult(),
    blank: { queryKey: [] },
  }).accessor({})
}
