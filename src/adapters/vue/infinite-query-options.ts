import type { DefaultError, InfiniteData, InfiniteQueryObserverOptions } from '../../core/index.js'
import type { QueryKey, QueryKeyWithDataTag } from '../../core/index.js'
import type { MaybeInitialData, WithInitialData } from '../common/initial-data.js'
import type { KeyedFields, MaybeRef, PlainKey, ShallowOption } from './reactive-types.js'

type InfiniteFields<Page, Failure, Data, Key extends QueryKey, PageParam> = KeyedFields<
  InfiniteQueryObserverOptions<Page, Failure, Data, PlainKey<Key>, PageParam>,
  Key
> &
  ShallowOption

/** The options of `useInfiniteQuery`: any of them may be reactive. */
export type UseInfiniteQueryOptions<
  Page = unknown,
  Failure = DefaultError,
  Data = Page,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = MaybeRef<InfiniteFields<Page, Failure, Data, Key, PageParam>>

/** The options of `useInfiniteQuery`, perhaps without `initialData`. */
export type UndefinedInitialDataInfiniteOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = UseInfiniteQueryOptions<Page, Failure, Data, Key, PageParam> &
  MaybeInitialData<InfiniteData<Page, PageParam>>

/** The options of `useInfiniteQuery`, with `initialData`. */
export type DefinedInitialDataInfiniteOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = UseInfiniteQueryOptions<Page, Failure, Data, Key, PageParam> &
  WithInitialData<InfiniteData<Page, PageParam>>

type Tagged<Page, Failure, Data, Key extends QueryKey, PageParam> = Omit<
  InfiniteQueryObserverOptions<Page, Failure, Data, PlainKey<Key>, PageParam>,
  'queryKey'
> &
  ShallowOption &
  QueryKeyWithDataTag<Key, InfiniteData<Page>, Failure>

/** Declares an infinite query for reuse. Its key carries the type of its pages. */
export function infiniteQueryOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: DefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>,
): Tagged<Page, Failure, Data, Key, PageParam> & {
  initialData: WithInitialData<InfiniteData<Page, PageParam>>['initialData']
}
export function infiniteQueryOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: UndefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>,
): Tagged<Page, Failure, Data, Key, PageParam> & {
  initialData?: MaybeInitialData<InfiniteData<Page, PageParam>>['initialData']
}
export function infiniteQueryOptions(options: unknown): unknown {
  return options
}
