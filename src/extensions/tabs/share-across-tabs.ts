import { noop, type Query, type QueryClient } from '../../core/index.js'
import { type AnyQuery, interceptFetches, watchInvalidations } from '../../core/hooks.js'
import { guarded } from '../../core/toolkit.js'
import { aDuration, aFunction, anObject, checkOption } from '../common/check-option.js'
import { clockOf } from '../common/clock.js'
import { joinNamedSession } from '../common/named-member.js'
import type { Message } from './messages.js'
import { watchSleep } from '../common/page-lifecycle.js'
import { aName, canCoordinate } from '../common/platform.js'
import { QueryHistories } from './query-history.js'
import { DataExchange } from './shared-data.js'
import { SharedFetches } from './shared-fetches.js'
import { announceInvalidation, receiveInvalidation } from './shared-invalidations.js'
import type { Sharing } from './sharing.js'
import { TabLink } from './tab-link.js'

export interface ShareAcrossTabsOptions {
  /** Tabs with the same name share. Put the user's id in it. */
  name: string
  /** Milliseconds to wait for another tab's request before making one (5,000). */
  takeoverMs?: number
  /** By default, every query. */
  shouldShareQuery?: (query: Query) => boolean
}

const stopsByClient = /* @__PURE__ */ new WeakMap<QueryClient, Map<string, () => void>>()

/**
 * Lets tabs that need the same query make one request, and sends data and invalidations to all of
 * them. Returns the function that stops it. Without Web Locks and BroadcastChannel it does nothing.
 */
export function shareAcrossTabs(client: QueryClient, options: ShareAcrossTabsOptions): () => void {
  checkOption('shareAcrossTabs', 'options', options, anObject)
  const { name, takeoverMs = 5000, shouldShareQuery = () => true } = options
  checkOption('shareAcrossTabs', 'name', name, aName)
  checkOption('shareAcrossTabs', 'takeoverMs', takeoverMs, aDuration)
  checkOption('shareAcrossTabs', 'shouldShareQuery', shouldShareQuery, aFunction)
  if (!canCoordinate()) return noop

  // After a hot reload, say. Two at once would each wait for the other's lock.
  const stops = stopsByClient.get(client) ?? new Map<string, () => void>()
  stops.get(name)?.()
  stopsByClient.set(client, stops.set(name, stop))

  const cache = client.getQueryCache()
  const clock = clockOf(client)
  const link = new TabLink(name, clock, receive)
  const histories = new QueryHistories()
  const isShared = (query: AnyQuery): boolean => !!guarded(shouldShareQuery, query)
  const sharing: Sharing = { client, name, takeoverMs, clock, link, histories, isShared }
  const fetches = new SharedFetches(sharing)
  const exchange = new DataExchange(sharing, fetches)
  /** While it is set, changes are another tab's news, and sending them on would be an echo. */
  let isReceiving = false

  function receive(message: Message, from: string): void {
    isReceiving = true
    try {
      if (message.type === 'wipe') stop()
      else if (message.type === 'invalidate') receiveInvalidation(sharing, fetches, message)
      else if ('shared' in message) exchange.receive(message.shared, from)
      else if (message.type === 'rollCall') {
        const query = cache.get(message.queryHash)
        if (query && isShared(query)) exchange.offer(query, from, message.wanted)
      }
    } finally {
      isReceiving = false
    }
  }

  const stopWatching = watchInvalidations(client, (invalidation) => {
    if (!isReceiving) announceInvalidation(sharing, invalidation)
  })
  const stopIntercepting = interceptFetches(client, fetches.interceptor)
  const unsubscribe = cache.subscribe((event) => {
    if (event.type !== 'updated' || isReceiving) return
    const { query, action } = event
    if (action.type === 'success' && isShared(query)) exchange.announce(query, !!action.manual)
    if (action.type !== 'invalidate') return
    // `query.invalidate()` is this tab's own affair, but no older reply may answer it either.
    const history = histories.of(query)
    if (history.invalidatedAt <= history.writtenAt) history.invalidatedAt = clock.now()
  })

  const stopWatchingSleep = watchSleep({
    onSleep() {
      link.setPresent(false)
      fetches.leaveTurns()
    },
    onWake: () => link.setPresent(true),
  })
  const leaveSession = joinNamedSession(client, { name, sharesQuery: isShared, onReset: stop })

  function stop(): void {
    leaveSession()
    stopWatchingSleep()
    stopWatching()
    if (stops.get(name) === stop) stops.delete(name)
    stopIntercepting()
    unsubscribe()
    link.close()
    fetches.leaveTurns()
  }
  return stop
}
