import type { DefaultError, DefinedQueryObserverResult } from '../../core/index.js'
import type { QueryKey, QueryObserverResult } from '../../core/index.js'
import { queryKind } from '../common/observer-kinds.js'
import type { QueryClient } from './query-client.js'
import type { DefinedInitialQueryOptions, UseQueryOptions } from './query-options.js'
import type { MaybeRefOrGetter } from './reactive-types.js'
import { useObservedQuery } from './use-observed-query.js'
import type { QueryRefs } from './use-observed-query.js'
import { useQueryClient } from './use-query-client.js'

/** What `useQuery` returns. */
export type UseQueryReturnType<Data, Failure> = QueryRefs<QueryObserverResult<Data, Failure>>

/** What `useQuery` returns when it has `initialData`. */
export type UseQueryDefinedReturnType<Data, Failure> = QueryRefs<
  DefinedQueryObserverResult<Data, Failure>
>

/** Fetches and follows a query. Refs and getters in its options are tracked, and its result is refs. */
export function useQuery<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: MaybeRefOrGetter<DefinedInitialQueryOptions<Fetched, Failure, Data, Key>>,
  queryClient?: QueryClient,
): UseQueryDefinedReturnType<Data, Failure>
export function useQuery<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: MaybeRefOrGetter<UseQueryOptions<Fetched, Failure, Data, Fetched, Key>>,
  queryClient?: QueryClient,
): UseQueryReturnType<Data, Failure>
export function useQuery(options: unknown, queryClient = useQueryClient()): unknown {
  return useObservedQuery(queryKind, options, queryClient)
}
