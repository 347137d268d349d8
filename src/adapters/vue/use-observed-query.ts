import { computed, reactive, shallowReadonly, watch } from 'vue'
import { shouldThrowError } from '../../core/index.js'
import type { QueryObserverOptions, QueryObserverResult } from '../../core/index.js'
import type { QueryKind } from '../common/observer-kinds.js'
import type { QueryClient } from './query-client.js'
import type { ShallowOption } from './reactive-types.js'
import { createSuspense, type BoundQuery } from './suspense.js'
import { withFollowedTimings } from './timing-getters.js'
import { unwrapQueryOptions } from './unwrap.js'
import { toFields, useObserver } from './use-observer.js'
import type { Fields } from './use-observer.js'

/** A query's result as refs, with `suspense` and `state`. */
export type QueryRefs<Result> = Fields<
  Result,
  'refetch' | 'fetchNextPage' | 'fetchPreviousPage'
> & {
  /** Resolves once the query is enabled and is fresh or has loaded. Await it in `setup` or `onServerPrefetch`. */
  suspense: () => Promise<Result>
  /** The whole result as one reactive object, which TypeScript narrows by `status`. */
  state: Readonly<Result>
}

/** Adds to a bound query what its observer cannot do in Vue by itself. Returns its `suspense`. */
export function superviseQuery(query: BoundQuery): () => Promise<QueryObserverResult> {
  const { observer, result } = query

  function throwIfAsked(): void {
    const { isError, isFetching, error } = result.value
    if (!isError || isFetching) return
    if (shouldThrowError(observer.options.throwOnError, [error, observer.getCurrentQuery()]))
      throw error
  }

  // An error stays in the result during a refetch, and that alone does not make it a new one.
  const lastFailure = computed((previous) => {
    const { error, isFetching } = result.value
    return error && isFetching ? previous : error
  })
  // Vue hands what a watcher throws to `onErrorCaptured` and the app's `errorHandler`.
  watch(lastFailure, throwIfAsked)

  const settled = createSuspense(query)
  return async () => {
    await settled()
    // With data to show, `setup` goes on.
    if (observer.getCurrentQuery().state.data === undefined) throwIfAsked()
    return result.value
  }
}

/** What `useQuery` and `useInfiniteQuery` share: all but the kind of observer. */
export function useObservedQuery(
  kind: QueryKind,
  source: unknown,
  client: QueryClient,
): QueryRefs<QueryObserverResult> {
  const read = () => unwrapQueryOptions<QueryObserverOptions>(source)
  const binding = useObserver(kind, client, read, withFollowedTimings)
  const fields = toFields(binding, () => (binding.options.value as ShallowOption).shallow)
  return {
    ...fields,
    suspense: superviseQuery({ ...binding, client }),
    state: shallowReadonly(reactive(fields)),
  } as QueryRefs<QueryObserverResult>
}
