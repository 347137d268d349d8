import type { MutationFilters, MutationState, QueryClient, QueryFilters } from '../../core/index.js'
import { selectMutationStates } from '../shared/mutation-state.js'
import type {
  AnyMutation,
  MutationStateOptions,
  MutationTypeFromResult,
} from '../shared/mutation-state.js'
import { assertOptionsFunction } from '../shared/options-function.js'
import { cacheValue } from './binding/cache-value.js'
import { useClient } from './client.js'
import type { Accessor, Solid } from './runtime.js'

const everything = () => ({})

export const isFetchingHookFor =
  (solid: Solid) =>
  (
    filters: Accessor<Omit<QueryFilters, 'fetchStatus'>> = everything,
    client?: Accessor<QueryClient>,
  ): Accessor<number> => {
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
  (solid: Solid) =>
  (
    filters: Accessor<Omit<MutationFilters, 'status'>> = everything,
    client?: Accessor<QueryClient>,
  ): Accessor<number> => {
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
  (solid: Solid) =>
  <Result = MutationState, Selected extends AnyMutation = MutationTypeFromResult<Result>>(
    options: Accessor<MutationStateOptions<Result, Selected>> = everything,
    client?: Accessor<QueryClient>,
  ): Accessor<Result[]> => {
    assertOptionsFunction(options)
    const get = useClient(solid, client)
    const cache = () => get().getMutationCache()
    return cacheValue(solid, cache, () => selectMutationStates(cache(), options()), [])
  }
