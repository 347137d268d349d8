import { type AnyQuery, currentFetch } from '../../core/hooks.js'
import { Connection, type Sink } from './connection.js'
import type { LiveStatus } from './live-options.js'
import type { HolderMessage, Message, Role } from './tab-messages.js'
import type { Action } from './updates.js'

/** The tab that holds a shared connection, and tells the others what comes of it. */
export class Holder implements Role {
  readonly #query: AnyQuery
  readonly #sink: Sink
  readonly #post: (message: HolderMessage) => void
  readonly #connection: Connection
  #status: LiveStatus = 'connecting'
  #lastData: unknown
  #askedAt = Date.now()
  /** A tab that is alone spares itself the cloning. */
  #hasFollowers = false
  /** Its last request has failed. A hidden tab does not retry, so the others must not wait for it. */
  #isBehind = false

  constructor(
    query: AnyQuery,
    sink: Sink,
    post: (message: HolderMessage) => void,
    hasGap: boolean,
  ) {
    this.#query = query
    this.#sink = sink
    this.#post = post
    const setStatus = (status: LiveStatus, error?: unknown): void => {
      this.#status = status
      post({ type: 'status', status })
      sink.setStatus(status, error)
    }
    this.#connection = new Connection({ ...sink, setStatus }, hasGap)
  }

  start(): void {
    this.#post({ type: 'holding' })
    this.#connection.start()
  }

  close(): void {
    this.#connection.close()
  }

  receive({ type }: Message): void {
    if (type === 'doubt') this.#sink.invalidate()
    if (type !== 'hello') return
    this.#hasFollowers = true
    this.#post({ type: 'status', status: this.#status })
    const { data, dataUpdatedAt, isInvalidated } = this.#query.state
    // Only an open connection with no gap left to fill vouches for the data as of now.
    const isCurrent = this.#status === 'open' && !isInvalidated && !currentFetch(this.#query)
    if (data !== undefined) this.#postData(isCurrent ? Date.now() : dataUpdatedAt)
  }

  onAction(action: Action): void {
    const { data } = this.#query.state
    if (action.type === 'fetch') this.#askedAt = Date.now()
    const hasChanged = data !== this.#lastData
    this.#lastData = data
    const isReply = action.type === 'success' && !action.manual
    const isFailure = action.type === 'failed' || action.type === 'error'
    if ((isReply || isFailure) && currentFetch(this.#query)?.direction) return
    if (isReply || isFailure) this.#isBehind = isFailure
    if (isReply) this.#postData(this.#askedAt)
    else if (isFailure || hasChanged) this.#postData()
  }

  /** Events that change nothing here may concern data, or a page, that only another tab has. */
  onIdleEvents(): void {
    if (this.#query.queryType || this.#query.state.data === undefined) this.#postData()
  }

  /** `asOf` keeps a slow reply from passing, in another tab, for newer than what came meanwhile. */
  #postData(asOf = Date.now()): void {
    if (!this.#hasFollowers) return
    const { data } = this.#query.state
    if (data === undefined || this.#isBehind) return this.#post({ type: 'changed' })
    const serialize = this.#sink.context().client.getDefaultOptions().dehydrate?.serializeData
    try {
      this.#post({ type: 'data', data: serialize ? serialize(data) : data, asOf })
    } catch {
      this.#post({ type: 'changed' })
    }
  }
}
