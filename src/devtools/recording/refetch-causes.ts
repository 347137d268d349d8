import type { QueryCacheNotifyEvent, QueryClient } from '../../core/index.js'
import {
  actingRun,
  type AnyQuery,
  type Invalidation,
  watchInvalidations,
} from '../../core/hooks.js'
import type { FetchLog } from './fetch-log.js'
import type { FetchRecord } from './fetch-record.js'
import type { MutationLog, MutationRecord } from './mutation-log.js'

/**
 * Says which mutations asked for a fetch. It goes by whose callback was running when the fetch was
 * asked for, and never by timing: a refetch that merely follows a write may have any cause.
 */
export class RefetchCauses {
  readonly #mutations: MutationLog
  readonly #removers: Array<() => void>
  readonly #causes = new WeakMap<FetchRecord, MutationRecord[]>()
  /** Refetches that are asked for and start later: after a first load, or after Vue's next flush. */
  #owed = new WeakMap<AnyQuery, MutationRecord[]>()

  constructor(client: QueryClient, fetches: FetchLog, mutations: MutationLog) {
    this.#mutations = mutations
    this.#removers = [
      watchInvalidations(client, (invalidation) => this.#onInvalidation(invalidation)),
      client.getQueryCache().subscribe((event) => this.#onQueryEvent(event)),
      fetches.subscribe(({ type, record, query }) => {
        if (type === 'begun') this.#onFetch(record, query)
      }),
    ]
  }

  of(fetch: FetchRecord): MutationRecord[] {
    return this.#causes.get(fetch) ?? []
  }

  clear(): void {
    this.#owed = new WeakMap()
  }

  stop(): void {
    for (const remove of this.#removers) remove()
  }

  #onInvalidation({ queries, refetchType = 'active' }: Invalidation): void {
    const mutation = this.#mutations.recordOf(actingRun())
    if (!mutation || refetchType === 'none' || refetchType === 'inactive') return
    for (const query of queries) {
      if (query.isActive()) this.#owed.set(query, [...(this.#owed.get(query) ?? []), mutation])
    }
  }

  /** A refetch is no longer owed once the data is current, or nobody is left to see it. */
  #onQueryEvent(event: QueryCacheNotifyEvent): void {
    const { query } = event
    if (!this.#owed.has(query)) return
    const isCurrent = event.type === 'updated' && !query.state.isInvalidated
    if (isCurrent || !query.isActive()) this.#owed.delete(query)
  }

  #onFetch(fetch: FetchRecord, query: AnyQuery): void {
    const causes = new Set(fetch.cause === 'invalidation' ? this.#owed.get(query) : [])
    const acting = this.#mutations.recordOf(actingRun())
    if (acting && (fetch.cause === 'invalidation' || fetch.cause === 'manual')) causes.add(acting)
    this.#owed.delete(query)
    if (causes.size > 0) this.#causes.set(fetch, [...causes])
  }
}
