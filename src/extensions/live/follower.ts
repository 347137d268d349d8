import { type AnyQuery, currentFetch } from '../../core/hooks.js'
import { focusManager, type InfiniteData } from '../../core/index.js'
import { after } from '../../core/toolkit.js'
import { isEqual } from '../common/equality.js'
import type { Sink } from './connection.js'
import { coversPages, withPagesOf } from './pages.js'
import type { FollowerMessage, Message, Role } from './tab-messages.js'
import type { Action } from './updates.js'

/** A holder that has not answered a greeting by then is taken to be stopped. */
const PATIENCE_MS = 5000

/** A tab that has no connection of its own, and takes the data of the tab that has. */
export class Follower implements Role {
  readonly #query: AnyQuery
  readonly #sink: Sink
  readonly #post: (message: FollowerMessage) => void
  readonly #onSilence: () => void
  #cancelPatience?: () => void
  #unsubscribe?: () => void

  constructor(
    query: AnyQuery,
    sink: Sink,
    post: (message: FollowerMessage) => void,
    onSilence: () => void,
  ) {
    this.#query = query
    this.#sink = sink
    this.#post = post
    this.#onSilence = onSilence
  }

  start(): void {
    // A phone stops a hidden tab without telling it. That matters when the user looks at this one.
    this.#unsubscribe = focusManager.subscribe((isFocused) => isFocused && this.#greet())
    this.#greet()
  }

  close(): void {
    this.#unsubscribe?.()
    this.#cancelPatience?.()
  }

  receive(message: Message): void {
    if (message.type === 'holding') this.#greet()
    else if (message.type === 'changed') this.#sink.invalidate()
    else if (message.type === 'data') this.#take(message.data, message.asOf)
    else if (message.type === 'status') {
      this.#cancelPatience?.()
      this.#sink.setStatus(message.status)
    }
  }

  /** The holder's next message would undo what a reply alone has brought, so it is told of one. */
  onAction({ type }: Action): void {
    const fetch = currentFetch(this.#query)
    // The holder has had the same invalidation, or has caused it.
    if (type !== 'fetch' || !fetch || fetch.direction || fetch.cause === 'invalidation') return
    fetch.amendReply((reply) => {
      const { data } = this.#query.state
      if (data !== undefined && !isEqual(reply, data)) this.#post({ type: 'doubt' })
      return reply
    })
  }

  #greet(): void {
    this.#cancelPatience?.()
    this.#cancelPatience = after(PATIENCE_MS, this.#onSilence, { keepsAlive: false })
    this.#post({ type: 'hello' })
  }

  #take(sent: unknown, asOf: number): void {
    const query = this.#query
    const deserialize = this.#sink.context().client.getDefaultOptions().hydrate?.deserializeData
    const data = deserialize ? deserialize(sent) : sent
    if (!query.queryType) return this.#sink.replace(() => data, asOf)
    const own: InfiniteData<unknown> | undefined = query.state.data
    const lacksPages = !!own && (!coversPages(own, data) || !!currentFetch(query)?.direction)
    this.#sink.replace(
      (list) => (list ? withPagesOf(list as InfiniteData<unknown>, data) : data),
      asOf,
    )
    if (lacksPages) this.#sink.invalidate()
  }
}
