import { environmentManager } from '../../../core/index.js'
import type { QueryClient, QueryKey } from '../../../core/index.js'
import type { LiveStatus } from '../../../extensions/index.js'
import { liveStatusKind } from '../../common/live-status-kind.js'
import { follow } from '../binding/follow.js'
import { queueUpdate } from '../binding/update-queue.js'
import { useClient } from '../client.js'
import type { Accessor, Solid } from '../runtime.js'

export type UseLiveStatus = (
  queryKey: QueryKey | Accessor<QueryKey>,
  client?: Accessor<QueryClient>,
) => Accessor<LiveStatus>

export const liveStatusHookFor =
  (solid: Solid): UseLiveStatus =>
  (queryKey, client) => {
    const getClient = useClient(solid, client)
    if (environmentManager.isServer()) return () => 'closed'
    const request = () => ({
      client: getClient(),
      options: { queryKey: typeof queryKey === 'function' ? queryKey() : queryKey },
    })
    const answer = follow(solid, request, liveStatusKind.create)
    // It starts as on the server, until a microtask has passed: hydration leaves text as it finds it.
    const [isNew, setNew] = solid.cell(true)
    queueUpdate(solid, () => setNew(false))
    return () => (isNew() ? 'closed' : answer().result)
  }
