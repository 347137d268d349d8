import type { InfiniteData } from '../../core/index.js'
import { type AnyQuery, currentFetch, hasOverlay } from '../../core/hooks.js'
import { report } from '../../core/toolkit.js'
import type { Message, SharedData, Wanted } from './messages.js'
import { cloneableMeta } from '../common/platform.js'
import { liveQueries } from '../common/live-queries.js'
import { writeAsRequestedAt } from '../common/request-times.js'
import type { SharedFetches } from './shared-fetches.js'
import type { Sharing } from './sharing.js'

/** Whether taking these pages would cut short the list that this tab's user has scrolled through. */
function losesPages(query: AnyQuery, data: unknown): boolean {
  const own: InfiniteData<unknown> | undefined = query.queryType && query.state.data
  if (!own?.pages) return false
  const { pages, pageParams } = data as InfiniteData<unknown>
  if (pages.length < own.pages.length) return true
  const isWindow = !!query.options.maxPages
  return isWindow && JSON.stringify(pageParams[0]) !== JSON.stringify(own.pageParams[0])
}

/** Sends the data that this tab fetches or writes, and takes in that of the others. */
export class DataExchange {
  readonly #sharing: Sharing
  readonly #fetches: SharedFetches
  readonly #unsendable = new WeakSet<AnyQuery>()

  constructor(sharing: Sharing, fetches: SharedFetches) {
    this.#sharing = sharing
    this.#fetches = fetches
  }

  /** Is called when this tab has written a query's data, by hand or at the end of a fetch. */
  announce(query: AnyQuery, isManual: boolean): void {
    if (liveQueries.has(query)) return
    const { clock, link, histories } = this.#sharing
    const history = histories.of(query)
    const fetch = isManual ? undefined : currentFetch(query)
    const borrowed = fetch && this.#fetches.borrowedBy(fetch)
    if (borrowed) {
      history.writtenAt = borrowed.writtenAt
      history.requestedAt = borrowed.requestedAt ?? 0
      // The reply is as old as it was in the tab that it came from.
      return query.setState({ dataUpdatedAt: borrowed.dataUpdatedAt })
    }
    const requestedAt = fetch && this.#fetches.requestTimeOf(fetch)
    history.requestedAt = requestedAt ?? history.requestedAt
    history.writtenAt = clock.now()
    history.writer = link.id
    this.#post(query, requestedAt, (shared) => ({ type: 'data', shared }))
  }

  /** Sends a query's data to a tab that is about to load it, if it is fresh enough for that tab. */
  offer(query: AnyQuery, to: string, { updatedAfter, requestedSince }: Wanted): void {
    const { data, dataUpdatedAt, isInvalidated } = query.state
    if (data === undefined || isInvalidated || dataUpdatedAt <= updatedAfter) return
    const { requestedAt } = this.#sharing.histories.of(query)
    if (requestedAt < requestedSince) return
    this.#post(query, requestedAt || dataUpdatedAt, (shared) => ({ type: 'offer', to, shared }))
  }

  receive(shared: SharedData, from: string): void {
    const { client, histories, isShared } = this.#sharing
    const { queryKey, queryHash, queryType, meta, writtenAt, requestedAt } = shared
    const query: AnyQuery = client
      .getQueryCache()
      .build(client, { queryKey, queryHash, _type: queryType, ...(meta && { meta }) })
    if (!isShared(query) || liveQueries.has(query)) return
    const deserialize = client.getDefaultOptions().hydrate?.deserializeData
    const data = deserialize ? deserialize(shared.data) : shared.data
    if (losesPages(query, data) || this.#fetches.offer(query, shared, data)) return
    // The data may hold the pending write, which would then show twice. A refetch follows it.
    if (hasOverlay(query)) return

    const history = histories.of(query)
    const heldSince = history.writtenAt || query.state.dataUpdatedAt
    if (writtenAt < heldSince || (writtenAt === heldSince && from < history.writer)) return
    const isOutdated = shared.isInvalidated || (requestedAt ?? writtenAt) < history.invalidatedAt
    // What was asked for before an invalidation must not overtake the fetch that answers it.
    if (isOutdated && requestedAt !== undefined && currentFetch(query)) return
    history.writtenAt = writtenAt
    history.writer = from
    history.requestedAt = requestedAt ?? history.requestedAt
    const options = { updatedAt: shared.dataUpdatedAt, manual: true, isInvalidated: isOutdated }
    writeAsRequestedAt(query, requestedAt, () => query.setData(data, options))
  }

  #post(query: AnyQuery, requestedAt: number | undefined, wrap: (shared: SharedData) => Message) {
    const { client, link, histories } = this.#sharing
    const { queryKey, queryHash, queryType, state } = query
    const serialize = client.getDefaultOptions().dehydrate?.serializeData
    try {
      link.post(
        wrap({
          queryKey,
          queryHash,
          queryType,
          meta: cloneableMeta(query.meta),
          data: serialize ? serialize(state.data) : state.data,
          dataUpdatedAt: state.dataUpdatedAt,
          // The first part of a stream must not pass for the whole if this tab closes.
          isInvalidated:
            state.isInvalidated || (requestedAt === undefined && state.fetchStatus !== 'idle'),
          writtenAt: histories.of(query).writtenAt || state.dataUpdatedAt,
          requestedAt,
        }),
      )
    } catch (cause) {
      if (this.#unsendable.has(query)) return
      this.#unsendable.add(query)
      const message =
        `shareAcrossTabs: the data of ${queryHash} cannot be cloned, so each tab fetches its own. ` +
        `Keep functions out of it, or leave it out with shouldShareQuery.`
      report(new Error(message, { cause }))
    }
  }
}
