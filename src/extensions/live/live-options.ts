import type { QueryClient, QueryKey } from '../../core/index.js'

/** How a live query's connection stands. Without an enabled observer it is `'closed'`. */
export type LiveStatus = 'connecting' | 'open' | 'retrying' | 'closed'

/** Returns a changed copy of the data, or `undefined` to leave it. It may run more than once. */
export type LiveUpdater<Data> = (data: Data) => Data | undefined

export interface LiveContext<Data = unknown, Key extends QueryKey = QueryKey> {
  /**
   * Applies an event to the data, and to a reply that is on its way. So either the updater is
   * idempotent, or the query has `versionOf` and this call the event's `version`.
   */
  update: (updater: LiveUpdater<Data>, options?: { version?: number }) => void
  /** Refetches: at once, then at most once a second, and never over a running fetch. */
  invalidate: () => void
  /** Says that the connection is lost. It is made again, and the query is then refetched. */
  fail: (error?: unknown) => void
  /** Aborts when this connection is to end. */
  signal: AbortSignal
  /** The key to subscribe for. */
  queryKey: Key
  /** The client that holds the query. */
  client: QueryClient
}

type CleanUp = (() => unknown) | void

export interface LiveOptions<Data = unknown, Key extends QueryKey = QueryKey> {
  /**
   * Connects, and returns the function that disconnects. An async function says by resolving that
   * it is connected. An async generator yields updaters.
   */
  subscribe: (
    context: LiveContext<Data, Key>,
  ) => CleanUp | Promise<CleanUp> | AsyncIterable<LiveUpdater<Data>>
  /** How long the connection outlasts its last observer, in milliseconds. Default: 1,000. */
  lingerMs?: number
  /** The version of the last event that the data holds. An update that is no newer is dropped. */
  versionOf?: (data: Data) => number
}

export type AnyLiveOptions = LiveOptions<any, any>
