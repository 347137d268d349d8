import { computed, getCurrentInstance, onMounted, shallowRef } from 'vue'
import type { MaybeRefOrGetter, Ref } from 'vue'
import type { QueryKey } from '../../core/index.js'
import type { LiveStatus } from '../../extensions/index.js'
import { liveStatusKind } from '../common/live-status-kind.js'
import type { QueryClient } from './query-client.js'
import { unwrapKey } from './unwrap.js'
import { useObserver } from './use-observer.js'
import { useQueryClient } from './use-query-client.js'

/** How the connection of the live query with this key stands. It does not keep that connection open. */
export function useLiveStatus(
  queryKey: MaybeRefOrGetter<QueryKey>,
  queryClient: QueryClient = useQueryClient(),
): Readonly<Ref<LiveStatus>> {
  const read = () => ({ queryKey: unwrapKey(queryKey) })
  const { result } = useObserver(liveStatusKind, queryClient, read)
  // Only a component that hydrates has its element already. It has to agree with the server.
  const isHydrating = shallowRef(!!getCurrentInstance()?.vnode.el)
  if (isHydrating.value) onMounted(() => (isHydrating.value = false))
  return computed(() => (isHydrating.value ? 'closed' : result.value))
}
