import type { AnyQuery } from '../../core/hooks.js'
import { holdLock, resourceName } from '../common/platform.js'
import { openChannel } from '../common/session-members.js'
import type { Sink } from './connection.js'
import { Follower } from './follower.js'
import { Holder } from './holder.js'
import { type Message, MESSAGE_VERSION, type Role } from './tab-messages.js'
import type { Action } from './updates.js'

/** One connection for all tabs. The tab with the lock holds it, and the next takes over from that. */
export class SharedConnection {
  readonly #name: string
  readonly #query: AnyQuery
  readonly #sink: Sink
  #hasGap: boolean
  #channel?: BroadcastChannel
  /** Aborts when this tab gives up the lock, or its place in the queue for it. */
  #claim?: AbortController
  #role?: Role

  constructor(name: string, query: AnyQuery, sink: Sink, hasGap: boolean) {
    this.#name = name
    this.#query = query
    this.#sink = sink
    this.#hasGap = hasGap
  }

  get isHolder(): boolean {
    return this.#role instanceof Holder
  }

  start(): void {
    this.#channel = openChannel('live', this.#name + this.#query.queryHash)
    this.#channel?.addEventListener('message', ({ data }) => {
      if (data?.version === MESSAGE_VERSION) this.#receive(data)
    })
    void this.#askForLock('ifAvailable')
    this.#sink.setStatus('connecting')
  }

  close(): void {
    this.#become(undefined)
    this.#channel?.close()
    this.#channel = undefined
    this.#claim?.abort()
  }

  onAction(action: Action): void {
    this.#role?.onAction(action)
  }

  onIdleEvents(): void {
    if (this.#role instanceof Holder) this.#role.onIdleEvents()
  }

  async #askForLock(mode: 'ifAvailable' | 'steal'): Promise<void> {
    this.#become(undefined)
    this.#claim?.abort()
    const { signal } = (this.#claim = new AbortController())
    const lock = resourceName('live', this.#name, this.#query.queryHash)
    const isTaken = await holdLock(lock, signal, mode)
    if (!isTaken && !signal.aborted) {
      const takeOver = (): void => void this.#askForLock('steal')
      this.#hasGap = true
      this.#become(new Follower(this.#query, this.#sink, this.#post, takeOver))
      await holdLock(lock, signal)
    }
    if (signal.aborted) return
    if (mode === 'steal') this.#post({ type: 'tookOver' })
    this.#become(new Holder(this.#query, this.#sink, this.#post, this.#hasGap))
    this.#hasGap = true
  }

  #become(role: Role | undefined): void {
    this.#role?.close()
    this.#role = role
    role?.start()
  }

  #receive(message: Message): void {
    if (message.type === 'tookOver' && this.isHolder) void this.#askForLock('ifAvailable')
    else this.#role?.receive(message)
  }

  readonly #post = (message: Message): void => {
    this.#channel?.postMessage({ ...message, version: MESSAGE_VERSION })
  }
}
