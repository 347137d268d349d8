import type {
  DefaultError,
  InfiniteData,
  InfiniteQueryObserverOptions as CoreOptions,
  QueryKey,
  QueryKeyWithDataTag,
} from '../../../core/index.js'
import type { MaybeInitialData, WithInitialData } from '../../common/initial-data.js'
import type { Accessor } from '../runtime.js'
import type { ReconcileOption, StreamOption } from './query-options.js'

/** An infinite observer's options, with `reconcile`. */
export interface InfiniteQueryObserverOptions<
  Page = unknown,
  Failure = DefaultError,
  Data = Page,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>
  extends CoreOptions<Page, Failure, Data, Key, PageParam>, ReconcileOption<Data> {}

/** An infinite query's options. */
export interface InfiniteQueryOptions<
  Page = unknown,
  Failure = DefaultError,
  Data = Page,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>
  extends InfiniteQueryObserverOptions<Page, Failure, Data, Key, PageParam>, StreamOption {}

/** The argument of `useInfiniteQuery`. */
export type UseInfiniteQueryOptions<
  Page = unknown,
  Failure = DefaultError,
  Data = Page,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = Accessor<InfiniteQueryOptions<Page, Failure, Data, Key, PageParam>>

/** The argument of `useInfiniteQuery`, perhaps without `initialData`. */
export type UndefinedInitialDataInfiniteOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = Accessor<
  InfiniteQueryOptions<Page, Failure, Data, Key, PageParam> &
    MaybeInitialData<InfiniteData<Page, PageParam>>
>

/** The argument of `useInfiniteQuery`, with `initialData`. */
export type DefinedInitialDataInfiniteOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = Accessor<
  InfiniteQueryOptions<Page, Failure, Data, Key, PageParam> &
    WithInitialData<InfiniteData<Page, PageParam>>
>

/** What `infiniteQueryOptions` returns. It leaves out `reconcile`, so that it can be spread beside a `select`. */
export type DeclaredInfiniteQueryOptions<
  Page,
  Failure,
  Data,
  Key extends QueryKey,
  PageParam,
  HasInitialData = false,
> = Omit<
  ReturnType<
    HasInitialData extends true
      ? DefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>
      : UndefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>
  >,
  'reconcile'
> &
  QueryKeyWithDataTag<Key, InfiniteData<Page>, Failure>

/** Declares an infinite query for reuse. Its key carries the type of its pages. */
export function infiniteQueryOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: ReturnType<DefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>>,
): DeclaredInfiniteQueryOptions<Page, Failure, Data, Key, PageParam, true>
export function infiniteQueryOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: ReturnType<UndefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>>,
): DeclaredInfiniteQueryOptions<Page, Failure, Data, Key, PageParam>
export function infiniteQueryOptions(options: unknown): unknown {
  return options
}
