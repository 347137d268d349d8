import type { ReactiveControllerHost } from 'lit'
import { InfiniteQueryObserver, QueryObserver } from '../../core/index.js'
import type {
  DefaultError,
  InfiniteData,
  InfiniteQueryObserverOptions,
  InfiniteQueryObserverResult,
  QueryClient,
  QueryKey,
  QueryObserverOptions,
  QueryObserverResult,
} from '../../core/index.js'
import type { Accessor, ValueAccessor } from './accessor.js'
import { ObserverController } from './observer-controller.js'

/** A query's options. */
export type CreateQueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Cached = Fetched,
  Key extends QueryKey = QueryKey,
> = QueryObserverOptions<Fetched, Failure, Data, Cached, Key>

/** The options of `createQueryController`, or a function that gives them. */
export type QueryControllerOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Cached = Fetched,
  Key extends QueryKey = QueryKey,
> = Accessor<CreateQueryOptions<Fetched, Failure, Data, Cached, Key>>

/** What a query controller gives when it is called. */
export type QueryControllerResult<Data = unknown, Failure = DefaultError> = QueryObserverResult<
  Data,
  Failure
>

/** What `createQueryController` returns. */
export type QueryResultAccessor<Data, Failure> = ValueAccessor<
  QueryObserverResult<Data, Failure>
> & {
  /** Fetches now, with the host's latest options. */
  refetch: QueryObserverResult<Data, Failure>['refetch']
  /** Gives the result, after a fetch if the query is enabled and stale. Rejects if that fetch fails. */
  suspense: () => Promise<QueryObserverResult<Data, Failure>>
  /** Stops following the query for good. */
  destroy: () => void
}

/** An infinite query's options. */
export type CreateInfiniteQueryOptions<
  Page = unknown,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = InfiniteQueryObserverOptions<Page, Failure, Data, Key, PageParam>

/** The options of `createInfiniteQueryController`, or a function that gives them. */
export type InfiniteQueryControllerOptions<
  Page = unknown,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = Accessor<CreateInfiniteQueryOptions<Page, Failure, Data, Key, PageParam>>

/** What `createInfiniteQueryController` returns. */
export type InfiniteQueryResultAccessor<Data, Failure> = ValueAccessor<
  InfiniteQueryObserverResult<Data, Failure>
> &
  Pick<
    InfiniteQueryObserverResult<Data, Failure>,
    'refetch' | 'fetchNextPage' | 'fetchPreviousPage'
  > & {
    /** Stops following the query for good. */
    destroy: () => void
  }

/** A result that notes which fields are read, so that only a change of those updates the host. */
function trackedResult(observer: QueryObserver): QueryObserverResult {
  const result = observer.getCurrentResult()
  return observer.options.notifyOnChangeProps ? result : observer.trackResult(result)
}

/**
 * Follows a query while `host` is connected. Without `client`, it uses the nearest provider's.
 * @example note = createQueryController(this, () => ({ queryKey: ['note', this.id], queryFn }))
 */
export function createQueryController<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Cached = Fetched,
  Key extends QueryKey = QueryKey,
>(
  host: ReactiveControllerHost,
  options: QueryControllerOptions<Fetched, Failure, Data, Cached, Key>,
  client?: QueryClient,
): QueryResultAccessor<Data, Failure>
export function createQueryController(
  host: ReactiveControllerHost,
  options: QueryControllerOptions,
  client?: QueryClient,
): QueryResultAccessor<unknown, DefaultError> {
  const controller = new ObserverController(host, options, client, {
    create: (owner, first) => new QueryObserver(owner, first),
    read: trackedResult,
    blank: { queryKey: [] },
  })
  return controller.accessor({
    refetch: controller.asyncMethod('refetch'),
    async suspense() {
      controller.expireOptions()
      const observer = controller.observer()
      observer.updateResult()
      const result = observer.getCurrentResult()
      const mustFetch = result.isEnabled && result.isStale
      return mustFetch ? observer.fetchOptimistic(observer.options) : result
    },
  })
}

/** Follows a query that loads page by page. */
export function createInfiniteQueryController<
  Page = unknown,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  host: ReactiveControllerHost,
  options: InfiniteQueryControllerOptions<Page, Failure, Data, Key, PageParam>,
  client?: QueryClient,
): InfiniteQueryResultAccessor<Data, Failure>
export function createInfiniteQueryController(
  host: ReactiveControllerHost,
  options: InfiniteQueryControllerOptions,
  client?: QueryClient,
): unknown {
  const controller = new ObserverController(host, options, client, {
    create: (owner, first) => new InfiniteQueryObserver(owner, first),
    read: (observer) => trackedResult(observer as unknown as QueryObserver),
    blank: { queryKey: [], initialPageParam: undefined, getNextPageParam: () => undefined },
  })
  return controller.accessor({
    refetch: controller.asyncMethod('refetch'),
    fetchNextPage: controller.asyncMethod('fetchNextPage'),
    fetchPreviousPage: controller.asyncMethod('fetchPreviousPage'),
  })
}
