import { watch } from 'vue'
import { noop } from '../../core/index.js'
import type { DefaultError, InfiniteData, InfiniteQueryExecuteOptions } from '../../core/index.js'
import type { QueryExecuteOptions, QueryKey, SkipToken } from '../../core/index.js'
import type { QueryClient } from './query-client.js'
import type { Keyed, PlainKey } from './reactive-types.js'
import { unwrapQueryOptions } from './unwrap.js'
import { useQueryClient } from './use-query-client.js'

type NeverSkipped<Options extends { queryFn?: unknown }> = Omit<Options, 'queryFn'> & {
  /** Loads the data. It throws on failure, and never gives `undefined`. */
  queryFn?: Exclude<Options['queryFn'], SkipToken>
}

/** The options of `usePrefetchQuery`. */
export type UsePrefetchQueryOptions<
  Fetched,
  Failure,
  Data,
  Cached,
  Key extends QueryKey,
> = NeverSkipped<QueryExecuteOptions<Fetched, Failure, Data, Cached, Key>>

/** The options of `usePrefetchInfiniteQuery`. */
export type UsePrefetchInfiniteQueryOptions<
  Page,
  Failure,
  Data,
  Key extends QueryKey,
  PageParam,
> = NeverSkipped<InfiniteQueryExecuteOptions<Page, Failure, Data, Key, PageParam>>

function usePrefetch<Options extends { queryKey: QueryKey }>(
  source: unknown,
  client: QueryClient,
  fetch: (options: Options) => Promise<unknown>,
): void {
  watch(
    () => unwrapQueryOptions<Options>(source),
    (options) => {
      // A failure stays in the cache, for whoever uses the query.
      if (!client.getQueryState(options.queryKey)) fetch(options).catch(noop)
    },
    { immediate: true },
  )
}

/** Starts a query that is not cached yet, without following it. A new key starts another. */
export function usePrefetchQuery<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Cached = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: Keyed<UsePrefetchQueryOptions<Fetched, Failure, Data, Cached, PlainKey<Key>>, Key>,
  queryClient: QueryClient = useQueryClient(),
): void {
  usePrefetch<QueryExecuteOptions>(options, queryClient, (plain) => queryClient.query(plain))
}

/** Starts an infinite query that is not cached yet, without following it. */
export function usePrefetchInfiniteQuery<
  Page = unknown,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: Keyed<
    UsePrefetchInfiniteQueryOptions<Page, Failure, Data, PlainKey<Key>, PageParam>,
    Key
  >,
  queryClient: QueryClient = useQueryClient(),
): void {
  usePrefetch<InfiniteQueryExecuteOptions>(options, queryClient, (plain) =>
    queryClient.infiniteQuery(plain),
  )
}
