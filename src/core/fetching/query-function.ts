import type { QueryClient } from '../client/query-client.js'
import { copyKey } from '../keys/copy.js'
import type { Query } from '../queries/query.js'
import type { QueryKey, QueryMeta } from '../register.js'
import type { Fetch } from './fetch.js'

/** Stands in for `queryFn` to disable a query, and keeps its types. */
export const skipToken: unique symbol = /* @__PURE__ */ Symbol()
export type SkipToken = typeof skipToken

export type FetchDirection = 'forward' | 'backward'

type Context<Key, Page> = {
  client: QueryClient
  queryKey: Key
  /** Aborts when the fetch is cancelled. Reading it lets the last unmount cancel the fetch too. */
  signal: AbortSignal
  meta: QueryMeta | undefined
} & Page

export type QueryFunctionContext<Key extends QueryKey = QueryKey, PageParam = never> = [
  PageParam,
] extends [never]
  ? Context<Key, { pageParam?: unknown; direction?: unknown }>
  : Context<Key, { pageParam: PageParam; direction: FetchDirection }>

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

/** What a query function receives. */
export class CallContext {
  // An own property, unlike a class's getter, survives `{ ...context }`.
  static readonly #signal: PropertyDescriptor = {
    enumerable: true,
    configurable: true,
    get(this: CallContext): AbortSignal {
      if (!this.#fetch.isOver) this.#fetch.query.isAbortable = true
      return this.#fetch.signal
    },
  }

  readonly #fetch: Fetch
  client: QueryClient
  queryKey: QueryKey
  meta: QueryMeta | undefined
  declare signal: AbortSignal

  constructor(fetch: Fetch, page?: { pageParam: unknown; direction: FetchDirection }) {
    const { query } = (this.#fetch = fetch)
    this.client = query.client
    this.queryKey = copyKey(query.queryKey)
    this.meta = query.meta
    Object.defineProperty(Object.assign(this, page), 'signal', CallContext.#signal)
  }

  static fetchOf(context: object): Fetch | undefined {
    return #fetch in context ? context.#fetch : undefined
  }
}

/** The fetch that called a query function, even if a wrapper has copied the context on the way. */
export function fetchOf(
  context: Pick<QueryFunctionContext, 'client' | 'queryKey'>,
): Fetch | undefined {
  return (
    CallContext.fetchOf(context) ??
    context.client?.getQueryCache().find({ queryKey: context.queryKey })?.currentFetch
  )
}
