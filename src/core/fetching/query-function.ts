import type { Query } from '../queries/query.js'
import type { QueryKey, QueryMeta } from '../register.js'
import type { QueryClient } from '../upper-types.js'
import type { Fetch } from './fetch.js'

/** Stands in for `queryFn` to disable a query, and keeps its types. */
export const skipToken: unique symbol = /* @__PURE__ */ Symbol()
export type SkipToken = typeof skipToken

export type FetchDirection = 'forward' | 'backward'

type Context<Key, Page> = {
  /** The client that is fetching. */
  client: QueryClient
  /** The key to load the data for. */
  queryKey: Key
  /** Aborts when the fetch is cancelled. Reading it lets the last unmount cancel the fetch too. */
  signal: AbortSignal
  /** The query's `meta` option. */
  meta: QueryMeta | undefined
} & Page

export type QueryFunctionContext<Key extends QueryKey = QueryKey, PageParam = never> = [
  PageParam,
] extends [never]
  ? Context<
      Key,
      {
        /** In an infinite query, which page to load. */
        pageParam?: unknown
        /** In an infinite query, the end of the list that the page is for. */
        direction?: unknown
      }
    >
  : Context<
      Key,
      {
        /** In an infinite query, which page to load. */
        pageParam: PageParam
        /** In an infinite query, the end of the list that the page is for. */
        direction: FetchDirection
      }
    >

export type QueryFunction<Data = unknown, Key extends QueryKey = QueryKey, PageParam = never> = (
  context: QueryFunctionContext<Key, PageParam>,
) => Data | Promise<Data>

export type QueryPersister<Data = unknown, Key extends QueryKey = QueryKey, PageParam = never> = [
  PageParam,
] extends [never]
  ? (
      queryFn: QueryFunction<Data, Key, never>,
      context: QueryFunctionContext<Key>,
      query: Query,
    ) => Data | Promise<Data>
  : (
      queryFn: QueryFunction<Data, Key, PageParam>,
      context: QueryFunctionContext<Key>,
      query: Query,
    ) => Data | Promise<Data>

const owner = /* @__PURE__ */ Symbol()

type Owned = { [owner]?: Fetch }

// An own property survives `{ ...context }`, and one getter for all contexts keeps them cheap.
const lazySignal: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: Required<Owned>): AbortSignal {
    const fetch = this[owner]
    fetch.onSignalRead()
    return fetch.signal
  },
}

/** What a query function receives. */
export function createContext(
  fetch: Fetch,
  { queryKey }: { queryKey?: QueryKey },
  extras?: object,
): QueryFunctionContext {
  const { query } = fetch
  const context = { client: query.client, queryKey: query.unedited(queryKey), meta: query.meta }
  if (extras) Object.assign(context, extras)
  Object.defineProperty(context, owner, { value: fetch })
  return Object.defineProperty(context, 'signal', lazySignal) as QueryFunctionContext
}

/** The fetch that called a query function, even if a wrapper has copied the context on the way. */
export function fetchOf(
  context: Pick<QueryFunctionContext, 'client' | 'queryKey'>,
): Fetch | undefined {
  return (
    (context as Owned)[owner] ??
    context.client?.getQueryCache().find({ queryKey: context.queryKey })?.currentFetch
  )
}
