import type { MutationFilters, MutationState, QueryClient, QueryFilters } from '../../core/index.js'
import { selectMutationStates } from '../common/mutation-state.js'
import type {
  AnyMutation,
  MutationStateOptions,
  MutationTypeFromResult,
} from '../common/mutation-state.js'
import { assertOptionsFunction } from '../common/options-function.js'
import { cacheValue } from './binding/cache-value.js'
import { useClient } from './client.js'
import type { Accessor, Solid } from './runtime.js'

type UseCount<Filters> = (
  filters?: Accessor<Filters>,
  client?: Accessor<QueryClient>,
) => () => number

export type UseIsFetching = UseCount<Omit<QueryFilters, 'fetchStatus'>>

export type UseIsMutating = UseCount<Omit<MutationFilters, 'status'>>

export type UseMutationState = <
  Result = MutationState,
  Selected extends AnyMutation = MutationTypeFromResult<Result>,
>(
  options?: Accessor<MutationStateOptions<Result, Selected>>,
  client?: Accessor<QueryClient>,
) => () => Result[]

const everything = () => ({})

export const isFetchingHookFor =
  (solid: Solid): UseIsFetching =>
  (filters = everything, client) => {
    assertOptionsFunction(filters)
    const get = useClient(solid, client)
    return cacheValue(
      solid,
      () => get().getQueryCache(),
      () => get().isFetching(filters()),
      0,
    )
  }

export const isMutatingHookFor =
  (solid: Solid): UseIsMutating =>
  (filters = everything, client) => {
    assertOptionsFunction(filters)
    const get = useClient(solid, client)
    return cacheValue(
      solid,
      () => get().getMutationCache(),
      () => get().isMutating(filters()),
      0,
    )
  }

export const mutationStateHookFor =
  (solid: Solid): UseMutationState =>
  (options = everything, client) => {
    assertOptionsFunction(options)
    const get = useClient(solid, client)
    const cache = () => get().getMutationCache()
    return cacheValue(solid, cache, () => selectMutationStates(cache(), options()), [])
  }
