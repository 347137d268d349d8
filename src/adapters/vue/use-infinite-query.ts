import type { DefaultError, DefinedInfiniteQueryObserverResult } from '../../core/index.js'
import type { InfiniteData, InfiniteQueryObserverResult } from '../../core/index.js'
import type { QueryKey } from '../../core/index.js'
import { infiniteQueryKind } from '../common/observer-kinds.js'
import type {
  DefinedInitialDataInfiniteOptions,
  UseInfiniteQueryOptions,
} from './infinite-query-options.js'
import type { QueryClient } from './query-client.js'
import type { MaybeRefOrGetter } from './reactive-types.js'
import { useObservedQuery } from './use-observed-query.js'
import type { QueryRefs } from './use-observed-query.js'
import { useQueryClient } from './use-query-client.js'

/** What `useInfiniteQuery` returns. */
export type UseInfiniteQueryReturnType<Data, Failure> = QueryRefs<
  InfiniteQueryObserverResult<Data, Failure>
>

/** What `useInfiniteQuery` returns when it has `initialData`. */
export type UseInfiniteQueryDefinedReturnType<Data, Failure> = QueryRefs<
  DefinedInfiniteQueryObserverResult<Data, Failure>
>

/** Fetches and follows a list that grows page by page. */
export function useInfiniteQuery<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: MaybeRefOrGetter<DefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>>,
  queryClient?: QueryClient,
): UseInfiniteQueryDefinedReturnType<Data, Failure>
export function useInfiniteQuery<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: MaybeRefOrGetter<UseInfiniteQueryOptions<Page, Failure, Data, Key, PageParam>>,
  queryClient?: QueryClient,
): UseInfiniteQueryReturnType<Data, Failure>
export function useInfiniteQuery(options: unknown, queryClient = useQueryClient()): unknown {
  return useObservedQuery(infiniteQueryKind, options, queryClient)
}
