import type { ReactiveControllerHost } from 'lit'
import { replaceEqualDeep } from '../../core/index.js'
import type {
  Mutation,
  MutationFilters,
  MutationState,
  QueryClient,
  QueryFilters,
} from '../../core/index.js'
import { selectMutationStates } from '../common/mutation-state.js'
import type { Observer } from '../common/observer-shape.js'
import { readAccessor } from './accessor.js'
import type { Accessor, ValueAccessor } from './accessor.js'
import { ObserverController } from './observer-controller.js'

/** What `useIsFetching` returns. */
export type IsFetchingAccessor = ValueAccessor<number> & {
  /** Stops following the cache, for good. */
  destroy: () => void
}

/** What `useIsMutating` returns. */
export type IsMutatingAccessor = ValueAccessor<number> & {
  /** Stops following the cache, for good. */
  destroy: () => void
}

/** What `useMutationState` returns. */
export type MutationStateAccessor<Result> = ValueAccessor<Result[]> & {
  /** Stops following the cache, for good. */
  destroy: () => void
}

/** The options of `useMutationState`. */
export type MutationStateOptions<Result> = {
  /** Which mutations to follow. By default, all. */
  filters?: Accessor<MutationFilters>
  /** What to take from each. By default, its state. */
  select?: (mutation: Mutation) => Result
}

interface Cache {
  subscribe(listener: (event: { type: string }) => void): () => void
}

/** An observer of a value that is worked out from a whole cache. */
function observeCache<Filters, Value>(
  cache: Cache,
  first: Filters,
  read: (filters: Filters) => Value,
): Observer<Filters, Value> {
  let filters = first
  let value = read(filters)

  function refresh() {
    value = replaceEqualDeep(value, read(filters))
  }

  return {
    getCurrentResult: () => value,
    setOptions(next) {
      filters = next
      refresh()
    },
    subscribe(listener) {
      refresh()
      return cache.subscribe(({ type }) => {
        if (type.startsWith('observer')) return
        const before = value
        refresh()
        if (value !== before) listener()
      })
    },
  }
}

/** How many of the matching queries are fetching. */
export function useIsFetching(
  host: ReactiveControllerHost,
  filters: Accessor<QueryFilters> = {},
  client?: QueryClient,
): IsFetchingAccessor {
  return new ObserverController(host, filters, client, {
    create: (owner, first) =>
      observeCache(owner.getQueryCache(), first, (latest) => owner.isFetching(latest)),
    read: (observer) => observer.getCurrentResult(),
    blank: {},
  }).accessor({})
}

/** How many of the matching mutations are pending. */
export function useIsMutating(
  host: ReactiveControllerHost,
  filters: Accessor<MutationFilters> = {},
  client?: QueryClient,
): IsMutatingAccessor {
  return new ObserverController(host, filters, client, {
    create: (owner, first) =>
      observeCache(owner.getMutationCache(), first, (latest) => owner.isMutating(latest)),
    read: (observer) => observer.getCurrentResult(),
    blank: {},
  }).accessor({})
}

/** The state of each matching mutation, wherever it was started, or what `select` takes from it. */
export function useMutationState<Result = MutationState<unknown, unknown, unknown, unknown>>(
  host: ReactiveControllerHost,
  options: MutationStateOptions<Result> = {},
  client?: QueryClient,
): MutationStateAccessor<Result> {
  // Always a function, since `select` may read the host's properties too.
  const readFilters = () => readAccessor(options.filters ?? {})
  return new ObserverController(host, readFilters, client, {
    create(owner, first) {
      const cache = owner.getMutationCache()
      return observeCache(cache, first, (filters) =>
        selectMutationStates(cache, { filters, select: options.select }),
      )
    },
    read: (observer) => observer.getCurrentResult(),
    blank: {},
  }).accessor({})
}
