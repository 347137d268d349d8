import type { QueryBehavior } from '../fetching/fetch-options.js'
import type { QueryFunction, QueryPersister, SkipToken } from '../fetching/query-function.js'
import type { RetryOptions } from '../fetching/attempts.js'
import type { QueryKeyHashFunction } from '../keys/hash.js'
import type { DefaultError, QueryKey, QueryMeta } from '../register.js'
import type { QueryClient } from '../upper-types.js'
import type { AnyQuery, Query } from './query.js'

export type InitialDataFunction<Data> = () => Data | undefined

/** Milliseconds for which data counts as fresh. `'static'` data ignores invalidation too. */
export type StaleTime = number | 'static'

export type StaleTimeFunction<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = StaleTime | ((query: Query<Fetched, Failure, Data, Key>) => StaleTime)

/** The options of a cache entry, whoever uses it. */
export interface QueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
  PageParam = never,
> extends RetryOptions<Failure> {
  /** Names the data. It holds everything that `queryFn` depends on. */
  queryKey?: Key
  /** Loads the data. It throws on failure, and never gives `undefined`. */
  queryFn?: QueryFunction<Fetched, Key, PageParam> | SkipToken
  /** Milliseconds that an unused entry stays: by default 5 minutes, and for ever on a server. */
  gcTime?: number
  /** Data for an entry that has none. Unlike `placeholderData`, it is cached. */
  initialData?: Data | InitialDataFunction<Data>
  /**
   * When `initialData` was true, in epoch milliseconds. `staleTime` counts from it. By default,
   * now.
   */
  initialDataUpdatedAt?: number | (() => number | undefined)
  /**
   * Whether unchanged parts of new data keep their identity, or a function that sees to it. The
   * default is `true`, except in Solid's `useQuery` and `useInfiniteQuery`.
   */
  structuralSharing?: boolean | ((oldData: unknown | undefined, newData: unknown) => unknown)
  /** The most pages that an infinite query keeps. By default there is no limit. */
  maxPages?: number
  /** Anything of your own. `queryFn` gets it, and the cache's callbacks find it on the query. */
  meta?: QueryMeta
  /** Wraps `queryFn`, to read and write storage. */
  persister?: QueryPersister<Fetched, NoInfer<Key>, PageParam>
  /** The entry's identity in the cache. By default it is made from the key. */
  queryHash?: string
  /** Turns a key into the entry's identity. The default is `hashKey`. */
  queryKeyHashFn?: QueryKeyHashFunction<Key>
  /** For libraries: takes part in each fetch, and may replace its function. */
  behavior?: QueryBehavior<Fetched, Failure, Data, Key>
  /** Marks options that the client's defaults are already part of. */
  _defaulted?: boolean
  _type?: 'infinite'
  /** @internal What `withAttachment` has added. */
  _attach?: (client: QueryClient) => void
}

export interface SetDataOptions {
  /** When the data was true, in epoch milliseconds. By default, now. */
  updatedAt?: number
}

/** Whether options have a function to call: `skipToken` is none. */
export function canRun(options: { queryFn?: unknown }): boolean {
  return typeof options.queryFn === 'function'
}

/** The options by which each user of an entry judges it for itself. */
export interface Expectations {
  enabled?: unknown
  staleTime?: StaleTimeFunction<any, any, any, any>
}

export function isEnabled({ enabled }: Expectations, query: AnyQuery): boolean {
  const value: unknown = typeof enabled === 'function' ? enabled(query) : enabled
  return value === undefined || !!value
}

export function staleTimeOf({ staleTime }: Expectations, query: AnyQuery): StaleTime {
  return (typeof staleTime === 'function' ? staleTime(query) : staleTime) ?? 0
}
