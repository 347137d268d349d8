import { pageRules } from '../fetching/one-more-page.js'
import { type InfiniteData, paramBeyond } from '../fetching/pages.js'
import type { FetchDirection } from '../fetching/query-function.js'
import type { Query } from '../queries/query.js'
import type { DefaultError, QueryKey } from '../register.js'
import type { QueryClient } from '../upper-types.js'
import type {
  FetchNextPageOptions,
  FetchPreviousPageOptions,
  InfiniteQueryObserverResult,
} from './infinite-result.js'
import type {
  DefaultedInfiniteQueryObserverOptions,
  InfiniteQueryObserverOptions,
} from './observer-options.js'
import { QueryObserver } from './query-observer.js'
import type { RefetchOptions } from './query-result.js'

/** Follows a query whose data is a list of pages, which can grow at either end. */
export class InfiniteQueryObserver<
  Page = unknown,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> extends QueryObserver<Page, Failure, Data, InfiniteData<Page, PageParam>, Key> {
  declare subscribe: (
    listener: (result: InfiniteQueryObserverResult<Data, Failure>) => void,
  ) => () => void
  declare getCurrentResult: () => InfiniteQueryObserverResult<Data, Failure>

  // oxlint-disable-next-line no-useless-constructor -- it narrows the options' type
  constructor(
    client: QueryClient,
    options: InfiniteQueryObserverOptions<Page, Failure, Data, Key, PageParam>,
  ) {
    super(client, options)
  }

  override setOptions(
    options: InfiniteQueryObserverOptions<Page, Failure, Data, Key, PageParam>,
  ): void {
    super.setOptions({ ...options, _type: 'infinite' })
  }

  override getOptimisticResult(
    options: DefaultedInfiniteQueryObserverOptions<Page, Failure, Data, Key, PageParam>,
  ): InfiniteQueryObserverResult<Data, Failure> {
    // Adapters go on to fetch with this very object.
    options._type = 'infinite'
    return super.getOptimisticResult(options) as InfiniteQueryObserverResult<Data, Failure>
  }

  fetchNextPage(
    options?: FetchNextPageOptions,
  ): Promise<InfiniteQueryObserverResult<Data, Failure>> {
    return this.#fetchPage('forward', options)
  }

  fetchPreviousPage(
    options?: FetchPreviousPageOptions,
  ): Promise<InfiniteQueryObserverResult<Data, Failure>> {
    return this.#fetchPage('backward', options)
  }

  protected override bindMethods(): void {
    super.bindMethods()
    this.fetchNextPage = this.fetchNextPage.bind(this)
    this.fetchPreviousPage = this.fetchPreviousPage.bind(this)
  }

  protected override createResult(
    query: Query<Page, Failure, InfiniteData<Page, PageParam>, Key>,
    options: InfiniteQueryObserverOptions<Page, Failure, Data, Key, PageParam>,
  ): InfiniteQueryObserverResult<Data, Failure> {
    const plain = super.createResult(query, options)
    const { data, fetchMeta } = query.state
    const direction = fetchMeta?.fetchMore?.direction
    const { isFetching, isError } = plain
    return {
      ...plain,
      hasNextPage: paramBeyond(options, data, 'forward') != null,
      hasPreviousPage: paramBeyond(options, data, 'backward') != null,
      isFetchingNextPage: isFetching && direction === 'forward',
      isFetchingPreviousPage: isFetching && direction === 'backward',
      isFetchNextPageError: isError && direction === 'forward',
      isFetchPreviousPageError: isError && direction === 'backward',
      isRefetching: isFetching && !plain.isPending && !direction,
      isRefetchError: isError && plain.data !== undefined && !direction,
      fetchNextPage: this.fetchNextPage,
      fetchPreviousPage: this.fetchPreviousPage,
    } as InfiniteQueryObserverResult<Data, Failure>
  }

  #fetchPage(direction: FetchDirection, options: RefetchOptions | undefined) {
    const fetched = this.fetch({ ...options, meta: { fetchMore: { direction } }, pageRules })
    return fetched as Promise<InfiniteQueryObserverResult<Data, Failure>>
  }
}
