import { QueryClient } from '../../core/index.js'
import type * as Core from '../../core/index.js'
import type { DefaultError, InfiniteData, QueryKey } from '../../core/index.js'
import type { Keyed, PlainKey } from './reactive-types.js'
import { unwrapQueryOptions } from './unwrap.js'

/**
 * The half of Vue's client that fetches. Each method's second signature is the core's, for
 * callers that are generic in the key, where TypeScript cannot work out `PlainKey`.
 */
export class FetchingClient extends QueryClient {
  override query<
    Fetched,
    Failure = DefaultError,
    Data = Fetched,
    Cached = Fetched,
    Key extends QueryKey = QueryKey,
    PageParam = never,
  >(
    options: Keyed<
      Core.QueryExecuteOptions<Fetched, Failure, Data, Cached, PlainKey<Key>, PageParam>,
      Key
    >,
  ): Promise<Data>
  override query<
    Fetched,
    Failure = DefaultError,
    Data = Fetched,
    Cached = Fetched,
    Key extends QueryKey = QueryKey,
    PageParam = never,
  >(
    options: Core.QueryExecuteOptions<Fetched, Failure, Data, Cached, Key, PageParam>,
  ): Promise<Data>
  override query(options: unknown): Promise<unknown> {
    return super.query(unwrapQueryOptions<Core.QueryExecuteOptions>(options))
  }

  override fetchQuery<
    Fetched,
    Failure = DefaultError,
    Data = Fetched,
    Key extends QueryKey = QueryKey,
    PageParam = never,
  >(
    options: Keyed<Core.FetchQueryOptions<Fetched, Failure, Data, PlainKey<Key>, PageParam>, Key>,
  ): Promise<Data>
  override fetchQuery<
    Fetched,
    Failure = DefaultError,
    Data = Fetched,
    Key extends QueryKey = QueryKey,
    PageParam = never,
  >(options: Core.FetchQueryOptions<Fetched, Failure, Data, Key, PageParam>): Promise<Data>
  override fetchQuery(options: unknown): Promise<unknown> {
    return super.fetchQuery(unwrapQueryOptions<Core.FetchQueryOptions>(options))
  }

  override prefetchQuery<
    Fetched,
    Failure = DefaultError,
    Data = Fetched,
    Key extends QueryKey = QueryKey,
  >(
    options: Keyed<Core.FetchQueryOptions<Fetched, Failure, Data, PlainKey<Key>>, Key>,
  ): Promise<void>
  override prefetchQuery<
    Fetched,
    Failure = DefaultError,
    Data = Fetched,
    Key extends QueryKey = QueryKey,
  >(options: Core.FetchQueryOptions<Fetched, Failure, Data, Key>): Promise<void>
  override prefetchQuery(options: unknown): Promise<unknown> {
    return super.prefetchQuery(unwrapQueryOptions<Core.FetchQueryOptions>(options))
  }

  override ensureQueryData<
    Fetched,
    Failure = DefaultError,
    Data = Fetched,
    Key extends QueryKey = QueryKey,
  >(
    options: Keyed<Core.EnsureQueryDataOptions<Fetched, Failure, Data, PlainKey<Key>>, Key>,
  ): Promise<Data>
  override ensureQueryData<
    Fetched,
    Failure = DefaultError,
    Data = Fetched,
    Key extends QueryKey = QueryKey,
  >(options: Core.EnsureQueryDataOptions<Fetched, Failure, Data, Key>): Promise<Data>
  override ensureQueryData(options: unknown): Promise<unknown> {
    return super.ensureQueryData(unwrapQueryOptions<Core.EnsureQueryDataOptions>(options))
  }

  override infiniteQuery<
    Page,
    Failure = DefaultError,
    Data = InfiniteData<Page>,
    Key extends QueryKey = QueryKey,
    PageParam = unknown,
  >(
    options: Keyed<
      Core.InfiniteQueryExecuteOptions<Page, Failure, Data, PlainKey<Key>, PageParam>,
      Key
    >,
  ): Promise<[Data] extends [InfiniteData<Page>] ? InfiniteData<Page, PageParam> : Data>
  override infiniteQuery<
    Page,
    Failure = DefaultError,
    Data = InfiniteData<Page>,
    Key extends QueryKey = QueryKey,
    PageParam = unknown,
  >(
    options: Core.InfiniteQueryExecuteOptions<Page, Failure, Data, Key, PageParam>,
  ): Promise<[Data] extends [InfiniteData<Page>] ? InfiniteData<Page, PageParam> : Data>
  override infiniteQuery(options: unknown): Promise<unknown> {
    return super.infiniteQuery(unwrapQueryOptions<Core.InfiniteQueryExecuteOptions>(options))
  }

  override fetchInfiniteQuery<
    Page,
    Failure = DefaultError,
    Data = Page,
    Key extends QueryKey = QueryKey,
    PageParam = unknown,
  >(
    options: Keyed<
      Core.FetchInfiniteQueryOptions<Page, Failure, Data, PlainKey<Key>, PageParam>,
      Key
    >,
  ): Promise<InfiniteData<Data, PageParam>>
  override fetchInfiniteQuery<
    Page,
    Failure = DefaultError,
    Data = Page,
    Key extends QueryKey = QueryKey,
    PageParam = unknown,
  >(
    options: Core.FetchInfiniteQueryOptions<Page, Failure, Data, Key, PageParam>,
  ): Promise<InfiniteData<Data, PageParam>>
  override fetchInfiniteQuery(options: unknown): Promise<unknown> {
    return super.fetchInfiniteQuery(unwrapQueryOptions<Core.FetchInfiniteQueryOptions>(options))
  }

  override prefetchInfiniteQuery<
    Page,
    Failure = DefaultError,
    Data = Page,
    Key extends QueryKey = QueryKey,
    PageParam = unknown,
  >(
    options: Keyed<
      Core.FetchInfiniteQueryOptions<Page, Failure, Data, PlainKey<Key>, PageParam>,
      Key
    >,
  ): Promise<void>
  override prefetchInfiniteQuery<
    Page,
    Failure = DefaultError,
    Data = Page,
    Key extends QueryKey = QueryKey,
    PageParam = unknown,
  >(options: Core.FetchInfiniteQueryOptions<Page, Failure, Data, Key, PageParam>): Promise<void>
  override prefetchInfiniteQuery(options: unknown): Promise<unknown> {
    return super.prefetchInfiniteQuery(unwrapQueryOptions<Core.FetchInfiniteQueryOptions>(options))
  }

  override ensureInfiniteQueryData<
    Page,
    Failure = DefaultError,
    Data = Page,
    Key extends QueryKey = QueryKey,
    PageParam = unknown,
  >(
    options: Keyed<
      Core.EnsureInfiniteQueryDataOptions<Page, Failure, Data, PlainKey<Key>, PageParam>,
      Key
    >,
  ): Promise<InfiniteData<Data, PageParam>>
  override ensureInfiniteQueryData<
    Page,
    Failure = DefaultError,
    Data = Page,
    Key extends QueryKey = QueryKey,
    PageParam = unknown,
  >(
    options: Core.EnsureInfiniteQueryDataOptions<Page, Failure, Data, Key, PageParam>,
  ): Promise<InfiniteData<Data, PageParam>>
  override ensureInfiniteQueryData(options: unknown): Promise<unknown> {
    return super.ensureInfiniteQueryData(
      unwrapQueryOptions<Core.EnsureInfiniteQueryDataOptions>(options),
    )
  }
}
