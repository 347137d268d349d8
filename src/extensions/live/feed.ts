import { type AnyQuery, currentFetch, isCached, keyOf } from '../../core/hooks.js'
import type { QueryClient } from '../../core/index.js'
import { after } from '../../core/toolkit.js'
import { liveQueries } from '../common/live-queries.js'
import { canCoordinate } from '../common/platform.js'
import { sharingNameOf } from '../common/session-members.js'
import { ThrottledRefetch } from '../common/throttled-refetch.js'
import { Connection } from './connection.js'
import type { AnyLiveOptions, LiveStatus } from './live-options.js'
import { SharedConnection, type SharedSink } from './shared-connection.js'
import { Updates } from './updates.js'

const LINGER_MS = 1000
const REFETCH_EVERY_MS = 1000

interface Owner {
  onStatus(feed: Feed): void
  onLingered(feed: Feed): void
}

/** One live key, from its first enabled observer until some time after its last. */
export class Feed {
  readonly query: AnyQuery
  status: LiveStatus = 'connecting'
  /** Why the connection was last lost. */
  error: unknown
  eventCount = 0
  readonly #client: QueryClient
  readonly #owner: Owner
  readonly #updates: Updates
  readonly #refetch: ThrottledRefetch
  #options: AnyLiveOptions
  #connection?: Connection | SharedConnection
  #cancelLinger?: () => void

  constructor(client: QueryClient, query: AnyQuery, options: AnyLiveOptions, owner: Owner) {
    this.query = query
    this.#client = client
    this.#options = options
    this.#owner = owner
    this.#refetch = new ThrottledRefetch(query, REFETCH_EVERY_MS, () => !!this.#connection)
    this.#updates = new Updates(query, {
      versionOf: () => this.#options.versionOf,
      onGap: () => this.#refetch.request(),
    })
  }

  /** Whether this tab has a connection of its own, or hears from the tab that has. */
  get isHeldHere(): boolean {
    return this.#connection instanceof SharedConnection ? this.#connection.isHolder : true
  }

  connect(hasGap: boolean): void {
    const { query } = this
    const name = canCoordinate() ? sharingNameOf(this.#client, query) : undefined
    const sink = this.#sink()
    liveQueries.add(query)
    this.#connection =
      name === undefined
        ? new Connection(sink, hasGap)
        : new SharedConnection(name, query, sink, hasGap)
    this.#connection.start()
  }

  /** Gives the options of an enabled observer, or none if the last has gone. */
  setOptions(options: AnyLiveOptions | undefined): void {
    if (options) {
      this.#options = options
      this.#cancelLinger?.()
      this.#cancelLinger = undefined
    } else {
      const { lingerMs = LINGER_MS } = this.#options
      this.#cancelLinger ??= after(lingerMs, () => this.#owner.onLingered(this))
    }
  }

  onAction(type: string, isManual: boolean): void {
    const fetch = currentFetch(this.query)
    if (type === 'fetch' && fetch) this.#updates.onFetch(fetch)
    if (!(this.#connection instanceof SharedConnection)) return
    this.#connection.onData()
    const isOwnIdea = /^(manual|focus|reconnect|interval)$/.test(fetch?.cause ?? '')
    if (type === 'success' && !isManual && isOwnIdea) this.#connection.onRefetched()
  }

  /** Writes what has come, and then disconnects. The data misses events from now on. */
  finish(): void {
    this.#updates.write()
    this.close()
    if (isCached(this.query)) this.query.invalidate()
  }

  close(): void {
    const connection = this.#connection
    this.#connection = undefined
    this.#cancelLinger?.()
    this.#updates.stop()
    liveQueries.delete(this.query)
    connection?.close()
  }

  #sink(): SharedSink {
    return {
      options: () => this.#options,
      context: () => ({ client: this.#client, queryKey: keyOf(this.query) }),
      update: (updater, version) => {
        this.eventCount++
        this.#updates.add(updater, version)
      },
      replace: (data) => this.#updates.replace(data),
      invalidate: () => this.#refetch.request(),
      closeGap: () => this.#refetch.request({ isUrgent: true }),
      setStatus: (status, error) => {
        this.status = status
        if (status === 'retrying') this.error = error
        this.#owner.onStatus(this)
      },
    }
  }
}
