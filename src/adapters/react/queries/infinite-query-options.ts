import type {
  DefaultError,
  InfiniteData,
  InfiniteQueryObserverOptions,
  QueryFunction,
  QueryKey,
  QueryKeyWithDataTag,
} from '../../../core/index.js'
import type { MaybeInitialData, WithInitialData } from '../../common/initial-data.js'

export interface UseInfiniteQueryOptions<
  Page = unknown,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> extends Omit<InfiniteQueryObserverOptions<Page, Failure, Data, Key, PageParam>, 'suspense'> {
  /** With `false` it reads the cache, but neither fetches nor follows changes. By default `true`. */
  subscribed?: boolean
}

export type AnyUseInfiniteQueryOptions = UseInfiniteQueryOptions<any, any, any, any, any>

/** Options whose `queryFn`, if there is one, is a function and not `skipToken`. */
export type UnusedSkipTokenInfiniteOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = Omit<UseInfiniteQueryOptions<Page, Failure, Data, Key, PageParam>, 'queryFn'> & {
  /** Loads the data. It throws on failure, and never gives `undefined`. */
  queryFn?: QueryFunction<Page, Key, PageParam>
}

/** Options whose `initialData` makes sure that there are always pages. */
export type DefinedInitialDataInfiniteOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = UseInfiniteQueryOptions<Page, Failure, Data, Key, PageParam> & {
  initialData: WithInitialData<InfiniteData<Page, PageParam>>['initialData']
}

/** Options of an infinite query that may start without pages. */
export type UndefinedInitialDataInfiniteOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
> = UseInfiniteQueryOptions<Page, Failure, Data, Key, PageParam> & {
  initialData?: MaybeInitialData<InfiniteData<Page, PageParam>>['initialData']
}

// Overloads for infinite queries come in pairs. Callers write `Data` before `PageParam`, where its
// default cannot name `PageParam`. So the first of a pair moves `Data` to the end, and
// `Unwritten` sends a caller who writes the third type argument on to the second.
// Ahead of the pairs stands one that no call matches. TypeScript falls back on it when it is told
// to ignore a mismatch, as generated clients do, and would otherwise leak the default of `Data`.

/** Declares an infinite query once, for hooks and client methods alike, and types its key. */
export function infiniteQueryOptions<Page, Failure, Data, Key extends QueryKey, PageParam>(
  options: never,
): DefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam> &
  QueryKeyWithDataTag<Key, InfiniteData<Page, PageParam>, Failure>
/** Declares an infinite query once, for hooks and client methods alike, and types its key. */
export function infiniteQueryOptions<
  Page,
  Failure = DefaultError,
  Unwritten extends never = never,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
  Data = InfiniteData<Page, PageParam> | Unwritten,
>(
  options: DefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>,
): DefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam> &
  QueryKeyWithDataTag<Key, InfiniteData<Page, PageParam>, Failure>
export function infiniteQueryOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: DefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>,
): DefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam> &
  QueryKeyWithDataTag<Key, InfiniteData<Page, PageParam>, Failure>
export function infiniteQueryOptions<
  Page,
  Failure = DefaultError,
  Unwritten extends never = never,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
  Data = InfiniteData<Page, PageParam> | Unwritten,
>(
  options: UnusedSkipTokenInfiniteOptions<Page, Failure, Data, Key, PageParam>,
): UnusedSkipTokenInfiniteOptions<Page, Failure, Data, Key, PageParam> &
  QueryKeyWithDataTag<Key, InfiniteData<Page, PageParam>, Failure>
export function infiniteQueryOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: UnusedSkipTokenInfiniteOptions<Page, Failure, Data, Key, PageParam>,
): UnusedSkipTokenInfiniteOptions<Page, Failure, Data, Key, PageParam> &
  QueryKeyWithDataTag<Key, InfiniteData<Page, PageParam>, Failure>
export function infiniteQueryOptions<
  Page,
  Failure = DefaultError,
  Unwritten extends never = never,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
  Data = InfiniteData<Page, PageParam> | Unwritten,
>(
  options: UndefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>,
): UndefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam> &
  QueryKeyWithDataTag<Key, InfiniteData<Page, PageParam>, Failure>
export function infiniteQueryOptions<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: UndefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>,
): UndefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam> &
  QueryKeyWithDataTag<Key, InfiniteData<Page, PageParam>, Failure>
export function infiniteQueryOptions(options: unknown): unknown {
  return options
}
