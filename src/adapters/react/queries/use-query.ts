'use client'
import { QueryObserver } from '../../../core/index.js'
import type {
  DefaultError,
  DefinedQueryObserverResult,
  QueryClient,
  QueryKey,
  QueryObserverResult,
} from '../../../core/index.js'
import { useFollowedClient } from '../context/use-followed-client.js'
import type { SeededOptions } from './option-parameters.js'
import type { UseQueryOptions } from './query-options.js'
import { useObservedQuery } from './use-observed-query.js'

export type UseBaseQueryResult<Data = unknown, Failure = DefaultError> = QueryObserverResult<
  Data,
  Failure
>
export type UseQueryResult<Data = unknown, Failure = DefaultError> = QueryObserverResult<
  Data,
  Failure
>
export type DefinedUseQueryResult<
  Data = unknown,
  Failure = DefaultError,
> = DefinedQueryObserverResult<Data, Failure>

/**
 * Reads a query from the cache, and fetches it when it is missing or stale.
 * The component renders again only for the fields of the result that it has read.
 */
export function useQuery<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: SeededOptions<Fetched, Failure, Data, Key>,
  queryClient?: QueryClient,
): DefinedUseQueryResult<Data, Failure>
export function useQuery<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: UseQueryOptions<Fetched, Failure, Data, Key>,
  queryClient?: QueryClient,
): UseQueryResult<Data, Failure>
export function useQuery(options: object, queryClient?: QueryClient): unknown {
  return useObservedQuery(QueryObserver, useFollowedClient(queryClient), options)
}
