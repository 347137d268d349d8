import { type AnyQuery, isCached, keyOf, retain } from '../../core/hooks.js'
import type { QueryClient } from '../../core/index.js'
import { after } from '../../core/toolkit.js'
import { liveQueries, versionedQueries } from '../common/live-queries.js'
import { watchSleep } from '../common/page-lifecycle.js'
import { canCoordinate } from '../common/platform.js'
import { sharingNameOf } from '../common/session-members.js'
import { ThrottledRefetch } from '../common/throttled-refetch.js'
import { Connection, type Sink } from './connection.js'
import type { AnyLiveOptions, LiveStatus } from './live-options.js'
import { SharedConnection } from './shared-connection.js'
import { type Action, Updates } from './updates.js'

const LINGER_MS = 1000
const REFETCH_EVERY_MS = 1000
/** Data that a suspended render or a prefetch has loaded so shortly before is not loaded again. */
const JUST_LOADED_MS = 1000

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
  #sharingName?: string
  /** Data from before this time has missed events, whatever its `staleTime`. */
  #wholeSince = Date.now() - JUST_LOADED_MS
  #cancelLinger?: () => void
  #releases: Array<() => void> = []

  constructor(client: QueryClient, query: AnyQuery, options: AnyLiveOptions, owner: Owner) {
    this.query = query
    this.#client = client
    this.#options = options
    this.#owner = owner
    this.#refetch = new ThrottledRefetch(query, REFETCH_EVERY_MS, () => !!this.#connection)
    this.#updates = new Updates(query, {
      versionOf: () => this.#options.versionOf,
      onGap: () => this.#refetch.request(),
      onIdleEvents: () => this.#shared?.onIdleEvents(),
    })
  }

  /** Whether this tab has a connection of its own, or hears from the tab that has. */
  get isHeldHere(): boolean {
    return this.#shared?.isHolder ?? true
  }

  start(hasGap: boolean): void {
    liveQueries.add(this.query)
    if (this.#options.versionOf) versionedQueries.add(this.query)
    this.#releases = [
      retain(this.query),
      // A stopped page hears no events, and its lock would keep the other tabs from hearing them.
      watchSleep({ onSleep: () => this.#disconnect(), onWake: () => this.#connect(true) }),
    ]
    this.#connect(hasGap)
    // By then an observer has started the fetch that its options call for.
    void Promise.resolve().then(() => this.#refetchIfOld())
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

  onAction(action: Action): void {
    this.#updates.onAction(action)
    this.#shared?.onAction(action)
    this.#refetchIfOld()
    // `shareAcrossTabs` may start after a component has mounted, as in a parent's effect, or stop.
    if (this.#connection && this.#sharingName !== this.#currentSharingName()) this.#connect(true)
  }

  /** Writes what has come, and then disconnects. The data misses events from now on. */
  finish(): void {
    this.#updates.flush()
    this.close()
    if (isCached(this.query)) this.query.invalidate()
  }

  close(): void {
    this.#cancelLinger?.()
    this.#updates.stop()
    for (const release of this.#releases) release()
    liveQueries.delete(this.query)
    versionedQueries.delete(this.query)
    this.#disconnect()
  }

  get #shared(): SharedConnection | undefined {
    return this.#connection instanceof SharedConnection ? this.#connection : undefined
  }

  #currentSharingName(): string | undefined {
    return canCoordinate() ? sharingNameOf(this.#client, this.query) : undefined
  }

  #connect(hasGap: boolean): void {
    this.#disconnect()
    const name = (this.#sharingName = this.#currentSharingName())
    this.#connection =
      name === undefined
        ? new Connection(this.#sink(), hasGap)
        : new SharedConnection(name, this.query, this.#sink(), hasGap)
    this.#connection.start()
  }

  #disconnect(): void {
    const connection = this.#connection
    this.#connection = undefined
    connection?.close()
  }

  /** Such data comes from storage, a server's page or an early prefetch. */
  #refetchIfOld(): void {
    const { status, fetchStatus, dataUpdatedAt } = this.query.state
    const isAtRest = status === 'success' && fetchStatus === 'idle'
    if (!this.#connection || !isAtRest || dataUpdatedAt >= this.#wholeSince) return
    this.#wholeSince = -Infinity
    this.#refetch.request({ isUrgent: true })
  }

  #sink(): Sink {
    return {
      options: () => this.#options,
      context: () => ({ client: this.#client, queryKey: keyOf(this.query) }),
      update: (updater, version) => {
        this.eventCount++
        this.#updates.add(updater, version)
      },
      replace: (updater, asOf) => this.#updates.replace(updater, asOf),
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
