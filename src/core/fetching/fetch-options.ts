import type { QueryOptions } from '../queries/query-options.js'
import type { FetchMeta, QueryState } from '../queries/query-state.js'
import type { Query } from '../queries/query.js'
import type { DefaultError, QueryKey } from '../register.js'
import type { QueryClient } from '../upper-types.js'
import type { Fetch } from './fetch.js'
import type { LoadedPage, Pages } from './pages.js'

/** Why a fetch ran. */
export type FetchCause =
  | 'mount'
  | 'key'
  | 'enabled'
  | 'focus'
  | 'reconnect'
  | 'interval'
  | 'invalidation'
  | 'page'
  | 'manual'

export interface FetchOptions<Data = unknown> {
  /** Replace a running refetch instead of joining it. A first load is always joined. */
  cancelRefetch?: boolean
  meta?: FetchMeta
  /** A request that is under way elsewhere, and serves as the first attempt. */
  initialPromise?: Promise<Data>
  cause?: FetchCause
  /** @internal */
  pageRules?: PageRules
}

/** @internal What a fetch of one more page does about all else that happens to its list. */
export interface PageRules {
  onStart(fetch: Fetch, replaced: Fetch | undefined): void
  /** `began` is the list as it was when the fetch began. */
  onLoaded(fetch: Fetch, began: Pages, loaded: LoadedPage): void
}

export interface FetchContext<Fetched, Failure, Data, Key extends QueryKey = QueryKey> {
  fetchFn: () => unknown
  fetchOptions?: FetchOptions
  signal: AbortSignal
  options: QueryOptions<Fetched, Failure, Data, any>
  client: QueryClient
  queryKey: Key
  state: QueryState<Data, Failure>
}

/** Lets one query replace `context.fetchFn` before each of its fetches. */
export interface QueryBehavior<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> {
  onFetch: (context: FetchContext<Fetched, Failure, Data, Key>, query: Query) => void
}
