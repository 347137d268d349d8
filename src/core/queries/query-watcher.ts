import type { Expectations, QueryOptions } from './query-options.js'
import type { AnyQuery } from './query.js'

/** What a query needs of its observers. */
export interface QueryWatcher {
  readonly options: QueryOptions<any, any, any, any> & Expectations
  getCurrentResult(): { isStale: boolean }
  shouldFetchOnWindowFocus(): boolean
  shouldFetchOnReconnect(): boolean
  onQueryUpdate(): void
  /** @internal */
  refetchFor(cause: 'focus' | 'reconnect'): void
  /** @internal Its query was removed in the middle of a fetch. */
  onFetchCutOff(): void
  /** @internal Its query was removed, and this is the key's next entry. */
  onEntryReplaced(query: AnyQuery): void
}
