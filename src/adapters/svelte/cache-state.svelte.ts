import { untrack } from 'svelte'
import { createSubscriber } from 'svelte/reactivity'
import { replaceEqualDeep } from '../../core/index.js'
import type { MutationFilters, MutationState, QueryClient, QueryFilters } from '../../core/index.js'
import { selectMutationStates } from '../common/mutation-state.js'
import type { AnyMutation, MutationStateOptions } from '../common/mutation-state.js'
import type { MutationTypeFromResult } from '../common/mutation-state.js'
import { clientAccessor } from './context.js'
import type { Accessor, Box } from './context.js'
import { liveView } from './live-view.svelte.js'

type MaybeAccessor<Value> = Value | Accessor<Value>

const read = <Value extends object>(source: MaybeAccessor<Value>): Value =>
  typeof source === 'function' ? (source as Accessor<Value>)() : source

/** A count that listens to its cache only while something shows it, so it needs no component. */
function liveCount(
  queryClient: QueryClient | undefined,
  cacheOf: (client: QueryClient) => { subscribe(listener: () => void): () => void },
  countIn: (client: QueryClient) => number,
): Box<number> {
  const getClient = clientAccessor(queryClient && (() => queryClient))
  let followed: { client: QueryClient; track: () => void } | undefined
  let shown: number | undefined

  function follow(client: QueryClient): () => void {
    return createSubscriber((update) =>
      cacheOf(client).subscribe(() => {
        if (untrack(() => countIn(client)) !== shown) update()
      }),
    )
  }

  return {
    get current() {
      const client = getClient()
      const count = countIn(client)
      if (!$effect.tracking()) return count
      if (followed?.client !== client) followed = { client, track: follow(client) }
      followed.track()
      shown = count
      return count
    },
  }
}

/** How many queries, of all or of those that match, are fetching. */
export function useIsFetching(
  filters: MaybeAccessor<Omit<QueryFilters, 'fetchStatus'>> = {},
  queryClient?: QueryClient,
): Box<number> {
  return liveCount(
    queryClient,
    (client) => client.getQueryCache(),
    (client) => client.isFetching(read(filters)),
  )
}

/** How many mutations, of all or of those that match, are pending. */
export function useIsMutating(
  filters: MaybeAccessor<Omit<MutationFilters, 'status'>> = {},
  queryClient?: QueryClient,
): Box<number> {
  return liveCount(
    queryClient,
    (client) => client.getMutationCache(),
    (client) => client.isMutating(read(filters)),
  )
}

/** The states of all matching mutations, wherever they were started, as a reactive array. */
export function useMutationState<
  Result = MutationState,
  Selected extends AnyMutation = MutationTypeFromResult<Result>,
>(
  options: MaybeAccessor<MutationStateOptions<Result, Selected>> = {},
  queryClient?: QueryClient,
): Result[] {
  const getClient = clientAccessor(queryClient && (() => queryClient))
  const cache = $derived(getClient().getMutationCache())
  let version = $state(0)
  let previous: Result[] = []

  const states = $derived.by(() => {
    void version
    previous = replaceEqualDeep(previous, selectMutationStates(cache, read(options)))
    return previous
  })
  $effect.pre(() => cache.subscribe(() => untrack(() => version++)))
  return liveView(() => states)
}
