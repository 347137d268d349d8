import { computed, reactive, shallowReadonly, watch } from 'vue'
import { shouldThrowError } from '../../core/index.js'
import type { QueryObserver, QueryObserverOptions, QueryObserverResult } from '../../core/index.js'
import type { QueryClient } from './query-client.js'
import type { ShallowOption } from './reactive-types.js'
import { createSuspense, type BoundQuery } from './suspense.js'
import { followTimingGetters } from './timing-getters.js'
import { unwrapOptions } from './unwrap.js'
import { toFields, useObserver } from './use-observer.js'
import type { Fields } from './use-observer.js'

/** A query's result as refs, with `suspense` and `state`. */
export type QueryRefs<Result> = Fields<
  Result,
  'refetch' | 'fetchNextPage' | 'fetchPreviousPage'
> & {
  /** Resolves once the query is enabled and its data is fresh. Await it in `setup` or `onServerPrefetch`. */
  suspense: () => Promise<Result>
  /** The whole result as one reactive object, which TypeScript narrows by `status`. */
  state: Readonly<Result>
}

/** Adds to a bound query what its observer cannot do in Vue by itself. Returns its `suspense`. */
export function superviseQuery(query: BoundQuery): () => Promise<QueryObserverResult> {
  const { observer, options, result } = query
  followTimingGetters(() => [observer], [options, result])

  function throwIfAsked(): void {
    const { isError, isFetching, error } = result.value
    if (!isError || isFetching) return
    if (shouldThrowError(observer.options.throwOnError, [error, observer.getCurrentQuery()]))
      throw error
  }

  // Vue hands what a watcher throws to `onErrorCaptured` and the app's `errorHandler`.
  watch(() => !result.value.isFetching && result.value.error, throwIfAsked)

  const settled = createSuspense(query)
  return async () => {
    await settled()
    throwIfAsked()
    return result.value
  }
}

/** What `useQuery` and `useInfiniteQuery` share: all but the observer's class. */
export function useObservedQuery(
  Observer: typeof QueryObserver,
  source: unknown,
  client: QueryClient,
): QueryRefs<QueryObserverResult> {
  const options = computed(() =>
    client.defaultQueryOptions(unwrapOptions<QueryObserverOptions>(source)),
  )
  const observer = new Observer(client, options.value)
  const binding = useObserver(observer, options, client.isRestoring)
  const fields = toFields(binding, () => (options.value as ShallowOption).shallow)
  return {
    ...fields,
    suspense: superviseQuery({ ...binding, observer, options, client }),
    state: shallowReadonly(reactive(fields)),
  } as QueryRefs<QueryObserverResult>
}
