import { computed } from '@angular/core'
import type { Signal } from '@angular/core'
import type { Mutation, MutationFilters, MutationState } from '../../../core/index.js'
import { selectMutationStates } from '../../common/mutation-state.js'
import type { MutationStateOptions } from '../../common/mutation-state.js'
import { assertOptionsFunction } from '../../common/options-function.js'
import { cacheSignal } from '../binding/cache-signal.js'
import { inContext } from '../binding/injection-context.js'
import type { InjectorOption } from '../binding/injection-context.js'
import { injectQueryClient } from '../providers.js'

/** The second argument of `injectMutationState`. */
export interface InjectMutationStateOptions extends InjectorOption {}

/** The second argument of `injectIsMutating`. */
export interface InjectIsMutatingOptions extends InjectorOption {}

/** The state of each matching mutation, wherever it was started, or what `select` takes from it. */
export function injectMutationState<Result = MutationState>(
  getOptions: () => MutationStateOptions<Result, Mutation> = () => ({}),
  options?: InjectMutationStateOptions,
): Signal<Result[]> {
  assertOptionsFunction(getOptions)
  return inContext(injectMutationState, options?.injector, () => {
    const cache = injectQueryClient().getMutationCache()
    const selection = computed(getOptions)
    return cacheSignal(cache, () => selectMutationStates(cache, selection()))
  })
}

/** How many of the matching mutations are pending. */
export function injectIsMutating(
  filters?: Omit<MutationFilters, 'status'>,
  options?: InjectIsMutatingOptions,
): Signal<number> {
  return inContext(injectIsMutating, options?.injector, () => {
    const client = injectQueryClient()
    return cacheSignal(client.getMutationCache(), () => client.isMutating(filters))
  })
}
