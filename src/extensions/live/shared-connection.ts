import type { AnyQuery } from '../../core/hooks.js'
import { type InfiniteData, replaceEqualDeep } from '../../core/index.js'
import { holdLock, resourceName } from '../common/platform.js'
import { openChannel } from '../common/session-members.js'
import { Connection, type Sink } from './connection.js'
import type { LiveStatus } from './live-options.js'

const MESSAGE_VERSION = 1

/** An updater cannot travel, so the tab that holds the connection sends the data that it makes. */
type Message =
  | { type: 'status'; status: LiveStatus }
  | { type: 'data'; data: unknown }
  /** The holder's data has changed, and cannot be cloned. */
  | { type: 'changed' }
  /** A tab has come, and asks the holder how things stand. */
  | { type: 'hello' }
  /** A tab has refetched by itself, and may have seen what no event told of. */
  | { type: 'refetched' }

export interface SharedSink extends Sink {
  replace(data: unknown): void
}

/** One connection for all tabs. The tab with the lock holds it, and the next takes over from that. */
export class SharedConnection {
  readonly #name: string
  readonly #query: AnyQuery
  readonly #sink: SharedSink
  #channel?: BroadcastChannel
  #turn?: AbortController
  #connection?: Connection
  #status: LiveStatus = 'connecting'
  #hasGap: boolean
  #sentData: unknown

  constructor(name: string, query: AnyQuery, sink: SharedSink, hasGap: boolean) {
    this.#name = name
    this.#query = query
    this.#sink = sink
    this.#hasGap = hasGap
  }

  get isHolder(): boolean {
    return !!this.#connection
  }

  start(): void {
    const { queryHash } = this.#query
    const turn = (this.#turn = new AbortController())
    this.#channel = openChannel('live', this.#name + queryHash)
    this.#channel?.addEventListener('message', ({ data }) => {
      if (data?.version === MESSAGE_VERSION && !turn.signal.aborted) this.#receive(data)
    })
    this.#sink.setStatus('connecting')
    const lock = resourceName('live', this.#name, queryHash)
    void holdLock(lock, turn.signal, 'ifAvailable').then(async (isFree) => {
      if (!isFree && !turn.signal.aborted) {
        this.#hasGap = true
        this.#post({ type: 'hello' })
        await holdLock(lock, turn.signal)
      }
      if (!turn.signal.aborted) this.#hold()
    })
  }

  close(): void {
    this.#connection?.close()
    this.#connection = undefined
    this.#channel?.close()
    this.#channel = undefined
    this.#turn?.abort()
  }

  /** Is called when the query's confirmed data may have changed. */
  onData(): void {
    if (this.isHolder && this.#query.state.data !== this.#sentData) this.#postData()
  }

  onRefetched(): void {
    if (!this.isHolder) this.#post({ type: 'refetched' })
  }

  #hold(): void {
    const sink = this.#sink
    const setStatus = (status: LiveStatus, error?: unknown): void => {
      this.#status = status
      sink.setStatus(status, error)
      this.#post({ type: 'status', status })
    }
    this.#connection = new Connection({ ...sink, setStatus }, this.#hasGap)
    this.#connection.start()
  }

  #receive(message: Message): void {
    if (this.isHolder) {
      if (message.type === 'refetched') this.#sink.invalidate()
      if (message.type !== 'hello') return
      this.#post({ type: 'status', status: this.#status })
      this.#postData()
    } else if (message.type === 'status') this.#sink.setStatus(message.status)
    else if (message.type === 'changed') this.#sink.invalidate()
    else if (message.type === 'data') {
      const deserialize = this.#sink.context().client.getDefaultOptions().hydrate?.deserializeData
      const data = deserialize ? deserialize(message.data) : message.data
      if (this.#hasOtherPages(data)) this.#sink.invalidate()
      else this.#sink.replace(data)
    }
  }

  /** Each tab's user scrolls by themselves. */
  #hasOtherPages(data: unknown): boolean {
    const own: InfiniteData<unknown> | undefined = this.#query.queryType && this.#query.state.data
    if (!own) return false
    return replaceEqualDeep(own.pageParams, (data as typeof own).pageParams) !== own.pageParams
  }

  #postData(): void {
    const data: unknown = (this.#sentData = this.#query.state.data)
    if (data === undefined) return
    const serialize = this.#sink.context().client.getDefaultOptions().dehydrate?.serializeData
    try {
      this.#post({ type: 'data', data: serialize ? serialize(data) : data })
    } catch {
      this.#post({ type: 'changed' })
    }
  }

  #post(message: Message): void {
    this.#channel?.postMessage({ ...message, version: MESSAGE_VERSION })
  }
}
