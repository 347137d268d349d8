import { InfiniteQueryObserver, QueryObserver } from '../../../core/index.js'
import type {
  DefaultError,
  DefinedInfiniteQueryObserverResult,
  DefinedQueryObserverResult,
  InfiniteData,
  InfiniteQueryObserverResult,
  QueryClient,
  QueryKey,
  QueryObserverOptions,
  QueryObserverResult,
} from '../../../core/index.js'
import { assertOptionsFunction } from '../../common/options-function.js'
import { useClient } from '../client.js'
import type { Accessor, Solid } from '../runtime.js'
import type {
  DefinedInitialDataInfiniteOptions,
  UndefinedInitialDataInfiniteOptions,
} from './infinite-query-options.js'
import { asFeedObserver, queryFeed } from './query-feed.js'
import type { DefinedInitialDataOptions, UndefinedInitialDataOptions } from './query-options.js'
import { queryView } from './query-view.js'
import { withCopiedWrites, withNotifications, withoutSharing } from './solid-defaults.js'

/** The result that plain and infinite queries share. */
export type UseBaseQueryResult<Data = unknown, Failure = DefaultError> = QueryObserverResult<
  Data,
  Failure
>

/** What `useQuery` returns. */
export type UseQueryResult<Data = unknown, Failure = DefaultError> = QueryObserverResult<
  Data,
  Failure
>

/** The result that plain and infinite queries share when they have `initialData`. */
export type DefinedUseBaseQueryResult<
  Data = unknown,
  Failure = DefaultError,
> = DefinedQueryObserverResult<Data, Failure>

/** What `useQuery` returns when it has `initialData`. */
export type DefinedUseQueryResult<
  Data = unknown,
  Failure = DefaultError,
> = DefinedQueryObserverResult<Data, Failure>

/** What `useInfiniteQuery` returns. */
export type UseInfiniteQueryResult<
  Data = unknown,
  Failure = DefaultError,
> = InfiniteQueryObserverResult<Data, Failure>

/** What `useInfiniteQuery` returns when it has `initialData`. */
export type DefinedUseInfiniteQueryResult<
  Data = unknown,
  Failure = DefaultError,
> = DefinedInfiniteQueryObserverResult<Data, Failure>

export type UseQuery = {
  <Fetched = unknown, Failure = DefaultError, Data = Fetched, Key extends QueryKey = QueryKey>(
    options: DefinedInitialDataOptions<Fetched, Failure, Data, Key>,
    client?: Accessor<QueryClient>,
  ): DefinedUseQueryResult<Data, Failure>
  <Fetched = unknown, Failure = DefaultError, Data = Fetched, Key extends QueryKey = QueryKey>(
    options: UndefinedInitialDataOptions<Fetched, Failure, Data, Key>,
    client?: Accessor<QueryClient>,
  ): UseQueryResult<Data, Failure>
}

export type UseInfiniteQuery = {
  <
    Page,
    Failure = DefaultError,
    Data = InfiniteData<Page>,
    Key extends QueryKey = QueryKey,
    PageParam = unknown,
  >(
    options: DefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>,
    client?: Accessor<QueryClient>,
  ): DefinedUseInfiniteQueryResult<Data, Failure>
  <
    Page,
    Failure = DefaultError,
    Data = InfiniteData<Page>,
    Key extends QueryKey = QueryKey,
    PageParam = unknown,
  >(
    options: UndefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>,
    client?: Accessor<QueryClient>,
  ): UseInfiniteQueryResult<Data, Failure>
}

/** Makes the hook for one kind of query observer, whose results have these methods. */
function queryHook<Hook>(
  solid: Solid,
  Observer: typeof QueryObserver,
  methods: readonly string[],
): Hook {
  return ((options: Accessor<QueryObserverOptions>, client?: Accessor<QueryClient>) => {
    assertOptionsFunction(options)
    const feed = queryFeed<QueryObserverResult>(
      solid,
      useClient(solid, client),
      () => [options()],
      {
        create: (owner, [first]) => asFeedObserver(new Observer(owner, first!), ([only]) => only!),
        queryResults: (result) => [result],
        prepare: (query) => withCopiedWrites(solid, withoutSharing(withNotifications(query))),
      },
    )
    const frame = () => {
      const { request, result } = feed()
      return { request, result, options: request.options[0]! }
    }
    return queryView(solid, frame, methods)
  }) as Hook
}

export const queryHookFor = (solid: Solid): UseQuery => queryHook(solid, QueryObserver, ['refetch'])

export const infiniteQueryHookFor = (solid: Solid): UseInfiniteQuery =>
  queryHook(solid, InfiniteQueryObserver as typeof QueryObserver, [
    'refetch',
    'fetchNextPage',
    'fetchPreviousPage',
  ])
