import type {
  DefaultError,
  InfiniteData,
  InfiniteQueryObserverOptions,
  QueryFunction,
  QueryKey,
  QueryKeyWithDataTag,
} from '../../../core/index.js'
import type { MaybeInitialData, WithInitialData } from '../../common/initial-data.js'

/** The options of `injectInfiniteQuery`. */
export interface CreateInfiniteQueryOptions<
  Page = unknown,
  Failure = DefaultError,
  Data = Page,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> extends Omit<InfiniteQueryObserverOptions<Page, Failure, Data, Key, PageParam>, 'suspense'> {}

/** An infinite query's options, perhaps without `initialData`. */
export type UndefinedInitialDataInfiniteOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = CreateInfiniteQueryOptions<Page, Failure, Data, Key, PageParam> &
  MaybeInitialData<InfiniteData<Page, PageParam>>

/** An infinite query's options, whose `queryFn` is not `skipToken`. */
export type UnusedSkipTokenInfiniteOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = Omit<CreateInfiniteQueryOptions<Page, Failure, Data, Key, PageParam>, 'queryFn'> & {
  /** Loads the data. It throws on failure, and never gives `undefined`. */
  queryFn?: QueryFunction<Page, Key, PageParam>
}

/** An infinite query's options, with `initialData`. */
export type DefinedInitialDataInfiniteOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = CreateInfiniteQueryOptions<Page, Failure, Data, Key, PageParam> & {
  initialData: WithInitialData<InfiniteData<Page, PageParam>>['initialData']
}

/** Declares an infinite query for reuse. Its key carries the type of its pages. */
export function infiniteQueryOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: DefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>,
): DefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam> &
  QueryKeyWithDataTag<Key, InfiniteData<Page>, Failure>
export function infiniteQueryOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: UnusedSkipTokenInfiniteOptions<Page, Failure, Data, Key, PageParam>,
): UnusedSkipTokenInfiniteOptions<Page, Failure, Data, Key, PageParam> &
  QueryKeyWithDataTag<Key, InfiniteData<Page>, Failure>
export function infiniteQueryOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: UndefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>,
): UndefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam> &
  QueryKeyWithDataTag<Key, InfiniteData<Page>, Failure>
export function infiniteQueryOptions(options: unknown): unknown {
  return options
}
