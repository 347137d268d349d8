import { computed, reactive, shallowReadonly, watch } from 'vue'
import { shouldThrowError } from '../../core/index.js'
import type { QueryObserver, QueryObserverOptions, QueryObserverResult } from '../../core/index.js'
import type { QueryClient } from './query-client.js'
import type { ShallowOption } from './reactive-types.js'
import { createSuspense } from './suspense.js'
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
  const { result } = binding
  const fields = toFields(binding, () => (options.value as ShallowOption).shallow)
  followTimingGetters(() => [observer], [options, result])

  const mustThrow = ({ isError, isFetching, error }: QueryObserverResult): boolean =>
    isError &&
    !isFetching &&
    shouldThrowError(options.value.throwOnError, [error, observer.getCurrentQuery()])

  // Vue hands what a watcher throws to `onErrorCaptured` and the app's `errorHandler`.
  watch(
    () => result.value.isError && !result.value.isFetching && result.value.error,
    () => {
      if (mustThrow(result.value)) throw result.value.error
    },
  )

  return {
    ...fields,
    suspense: createSuspense({ ...binding, observer, options, client, mustThrow }),
    state: shallowReadonly(reactive(fields)),
  } as QueryRefs<QueryObserverResult>
}
