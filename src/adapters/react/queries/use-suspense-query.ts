'use client'
import { useContext } from 'react'
import { InfiniteQueryObserver, QueryObserver } from '../../../core/index.js'
import type {
  DefaultError,
  DefinedInfiniteQueryObserverResult,
  DefinedQueryObserverResult,
  DistributiveOmit,
  InfiniteData,
  QueryClient,
  QueryFunction,
  QueryKey,
} from '../../../core/index.js'
import { useFollowedClient } from '../context/use-followed-client.js'
import { WaitingEntriesContext } from '../hydration/waiting-entries.js'
import type { UseInfiniteQueryOptions } from './infinite-query-options.js'
import type { UseQueryOptions } from './query-options.js'
import { suspenseOptions } from './suspense-options.js'
import { useObservedQuery } from './use-observed-query.js'

/** The options with which a query could render without its data. */
type WaysToSkip = 'enabled' | 'placeholderData' | 'queryFn' | 'throwOnError'

export interface UseSuspenseQueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> extends Omit<UseQueryOptions<Fetched, Failure, Data, Key>, WaysToSkip> {
  /** Loads the data. It throws on failure, and never gives `undefined`. */
  queryFn?: QueryFunction<Fetched, Key>
}

export interface UseSuspenseInfiniteQueryOptions<
  Page = unknown,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> extends Omit<UseInfiniteQueryOptions<Page, Failure, Data, Key, PageParam>, WaysToSkip> {
  /** Loads the data. It throws on failure, and never gives `undefined`. */
  queryFn?: QueryFunction<Page, Key, PageParam>
}

export type AnyUseSuspenseQueryOptions = UseSuspenseQueryOptions<any, any, any, any>
export type AnyUseSuspenseInfiniteQueryOptions = UseSuspenseInfiniteQueryOptions<
  any,
  any,
  any,
  any,
  any
>

export type UseSuspenseQueryResult<Data = unknown, Failure = DefaultError> = DistributiveOmit<
  DefinedQueryObserverResult<Data, Failure>,
  'isPlaceholderData'
>
export type UseSuspenseInfiniteQueryResult<Data = unknown, Failure = DefaultError> = Omit<
  DefinedInfiniteQueryObserverResult<Data, Failure>,
  'isPlaceholderData'
>

/** Like `useQuery`, but suspends until there is data, and throws a failure that leaves none. */
export function useSuspenseQuery<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: UseSuspenseQueryOptions<Fetched, Failure, Data, Key>,
  queryClient?: QueryClient,
): UseSuspenseQueryResult<Data, Failure>
export function useSuspenseQuery(options: object, queryClient?: QueryClient): unknown {
  return useSuspendingQuery(QueryObserver, useFollowedClient(queryClient), options)
}

/** Like `useInfiniteQuery`, but suspends until there is a first page. */
export function useSuspenseInfiniteQuery<Page, Failure, Data, Key extends QueryKey, PageParam>(
  options: never & UseInfiniteQueryOptions<Page, Failure, Data, Key, PageParam>,
  queryClient?: QueryClient,
): UseSuspenseInfiniteQueryResult<Data, Failure>
/** Like `useInfiniteQuery`, but suspends until there is a first page. */
export function useSuspenseInfiniteQuery<
  Page,
  Failure = DefaultError,
  Unwritten extends never = never,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
  Data = InfiniteData<Page, PageParam> | Unwritten,
>(
  options: UseSuspenseInfiniteQueryOptions<Page, Failure, Data, Key, PageParam>,
  queryClient?: QueryClient,
): UseSuspenseInfiniteQueryResult<Data, Failure>
export function useSuspenseInfiniteQuery<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: UseSuspenseInfiniteQueryOptions<Page, Failure, Data, Key, PageParam>,
  queryClient?: QueryClient,
): UseSuspenseInfiniteQueryResult<Data, Failure>
export function useSuspenseInfiniteQuery(options: object, queryClient?: QueryClient): unknown {
  return useSuspendingQuery(InfiniteQueryObserver, useFollowedClient(queryClient), options)
}

const useSuspendingQuery: typeof useObservedQuery = (Kind, client, options) => {
  const findWaiting = useContext(WaitingEntriesContext)
  const suspending = suspenseOptions(client, options)
  return useObservedQuery(Kind, client, suspending, findWaiting(client, suspending.queryHash!))
}
