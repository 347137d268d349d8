import type {
  DefaultError,
  DefinedInfiniteQueryObserverResult,
  InfiniteData,
} from '../../core/index.js'
import type { InfiniteQueryObserverOptions, InfiniteQueryObserverResult } from '../../core/index.js'
import type { QueryClient, QueryKey, QueryObserverOptions } from '../../core/index.js'
import { infiniteQueryKind } from '../common/observer-kinds.js'
import type { DefinedInitialDataInfiniteOptions } from '../common/option-helpers.js'
import { checkAccessor } from './bind-observer.svelte.js'
import type { Accessor } from './context.js'
import { observeQuery } from './observe-query.svelte.js'

/** The options of `createInfiniteQuery`. */
export type CreateInfiniteQueryOptions<
  Page = unknown,
  Failure = DefaultError,
  Data = Page,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = InfiniteQueryObserverOptions<Page, Failure, Data, Key, PageParam>

/** What `createInfiniteQuery` returns. */
export type CreateInfiniteQueryResult<
  Data = unknown,
  Failure = DefaultError,
> = InfiniteQueryObserverResult<Data, Failure>

/** What `createInfiniteQuery` returns when it has `initialData`. */
export type DefinedCreateInfiniteQueryResult<
  Data = unknown,
  Failure = DefaultError,
> = DefinedInfiniteQueryObserverResult<Data, Failure>

/** Fetches and follows a list that grows page by page. */
export function createInfiniteQuery<
  Page = unknown,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: Accessor<DefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>>,
  queryClient?: Accessor<QueryClient>,
): DefinedCreateInfiniteQueryResult<Data, Failure>
export function createInfiniteQuery<
  Page = unknown,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: Accessor<CreateInfiniteQueryOptions<Page, Failure, Data, Key, PageParam>>,
  queryClient?: Accessor<QueryClient>,
): CreateInfiniteQueryResult<Data, Failure>
export function createInfiniteQuery(
  options: Accessor<unknown>,
  queryClient?: Accessor<QueryClient>,
): unknown {
  checkAccessor('createInfiniteQuery', options)
  return observeQuery(infiniteQueryKind, options as Accessor<QueryObserverOptions>, queryClient)
}
