'use client'
import { InfiniteQueryObserver } from '../../../core/index.js'
import type {
  DefaultError,
  DefinedInfiniteQueryObserverResult,
  InfiniteData,
  InfiniteQueryObserverResult,
  QueryClient,
  QueryKey,
} from '../../../core/index.js'
import { useFollowedClient } from '../context/use-followed-client.js'
import type {
  DefinedInitialDataInfiniteOptions,
  UseInfiniteQueryOptions,
} from './infinite-query-options.js'
import { useObservedQuery } from './use-observed-query.js'

export type UseInfiniteQueryResult<
  Data = unknown,
  Failure = DefaultError,
> = InfiniteQueryObserverResult<Data, Failure>
export type DefinedUseInfiniteQueryResult<
  Data = unknown,
  Failure = DefaultError,
> = DefinedInfiniteQueryObserverResult<Data, Failure>

// infinite-query-options.ts says why the overloads come in pairs.

/** Reads a list that grows by pages, with `fetchNextPage` and `fetchPreviousPage`. */
export function useInfiniteQuery<Page, Failure, Data, Key extends QueryKey, PageParam>(
  options: never & UseInfiniteQueryOptions<Page, Failure, Data, Key, PageParam>,
  queryClient?: QueryClient,
): DefinedUseInfiniteQueryResult<Data, Failure>
/** Reads a list that grows by pages, with `fetchNextPage` and `fetchPreviousPage`. */
export function useInfiniteQuery<
  Page,
  Failure = DefaultError,
  Unwritten extends never = never,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
  Data = InfiniteData<Page, PageParam> | Unwritten,
>(
  options: DefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>,
  queryClient?: QueryClient,
): DefinedUseInfiniteQueryResult<Data, Failure>
export function useInfiniteQuery<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: DefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>,
  queryClient?: QueryClient,
): DefinedUseInfiniteQueryResult<Data, Failure>
export function useInfiniteQuery<
  Page,
  Failure = DefaultError,
  Unwritten extends never = never,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
  Data = InfiniteData<Page, PageParam> | Unwritten,
>(
  options: UseInfiniteQueryOptions<Page, Failure, Data, Key, PageParam>,
  queryClient?: QueryClient,
): UseInfiniteQueryResult<Data, Failure>
export function useInfiniteQuery<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: UseInfiniteQueryOptions<Page, Failure, Data, Key, PageParam>,
  queryClient?: QueryClient,
): UseInfiniteQueryResult<Data, Failure>
export function useInfiniteQuery(options: object, queryClient?: QueryClient): unknown {
  return useObservedQuery(InfiniteQueryObserver, useFollowedClient(queryClient), options)
}
