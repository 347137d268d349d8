'use client'
import { noop } from '../../../core/index.js'
import type {
  DefaultError,
  DistributiveOmit,
  InfiniteData,
  InfiniteQueryExecuteOptions,
  QueryClient,
  QueryExecuteOptions,
  QueryFunction,
  QueryKey,
} from '../../../core/index.js'
import { useQueryClient } from '../context/contexts.js'

export type UsePrefetchQueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Cached = Fetched,
  Key extends QueryKey = QueryKey,
> = Omit<QueryExecuteOptions<Fetched, Failure, Data, Cached, Key>, 'queryFn'> & {
  /** Loads the data. It throws on failure, and never gives `undefined`. */
  queryFn?: QueryFunction<Fetched, Key>
}

export type UsePrefetchInfiniteQueryOptions<
  Page = unknown,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = DistributiveOmit<
  InfiniteQueryExecuteOptions<Page, Failure, Data, Key, PageParam>,
  'queryFn'
> & {
  /** Loads the data. It throws on failure, and never gives `undefined`. */
  queryFn?: QueryFunction<Page, Key, PageParam>
}

/** Starts a query that is not cached yet, during the render, for a component below to read. */
export function usePrefetchQuery<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Cached = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: UsePrefetchQueryOptions<Fetched, Failure, Data, Cached, Key>,
  queryClient?: QueryClient,
): void {
  const client = useQueryClient(queryClient)
  if (!isCached(client, options)) client.query(options).catch(noop)
}

/** Like `usePrefetchQuery`, for an infinite query. */
export function usePrefetchInfiniteQuery<
  Page = unknown,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: UsePrefetchInfiniteQueryOptions<Page, Failure, Data, Key, PageParam>,
  queryClient?: QueryClient,
): void {
  const client = useQueryClient(queryClient)
  if (!isCached(client, options)) client.infiniteQuery(options).catch(noop)
}

/** Goes by the hash, which the options may compute in a way of their own. */
function isCached(client: QueryClient, options: { queryKey: QueryKey }): boolean {
  return client.getQueryCache().get(client.defaultQueryOptions(options).queryHash) !== undefined
}
