import { after, guarded } from '../../core/toolkit.js'
import type { Clock } from '../common/clock.js'
import { type Message, MESSAGE_VERSION, type Wanted } from './messages.js'
import { canCoordinate, holdLock, randomId, resourceName } from '../common/platform.js'

const ROLL_CALL_MS = 500

type Envelope = Message & { version: number; from: string; sentAt: number; to?: string }

/** Makes every tab stop sharing under this name. */
export function announceWipe(name: string): void {
  if (!canCoordinate()) return
  const channel = new BroadcastChannel(resourceName('tabs', name))
  channel.postMessage({ type: 'wipe' })
  channel.close()
}

/** This tab's tie to the others: messages, and who is there. */
export class TabLink {
  readonly id = randomId()
  readonly #name: string
  readonly #clock: Clock
  readonly #channel: BroadcastChannel
  readonly #rollCalls = new Map<number, (tab: string) => void>()
  /** Tabs that missed a roll call. Nobody waits for them until they speak again. */
  readonly #silent = new Set<string>()
  #listing?: Promise<Array<string>>
  /** Holds the lock that shows this tab to be there. */
  #presence?: AbortController
  #calls = 0
  #isClosed = false

  constructor(name: string, clock: Clock, receive: (message: Message, from: string) => void) {
    this.#name = name
    this.#clock = clock
    this.#channel = new BroadcastChannel(resourceName('tabs', name))
    this.#channel.addEventListener('message', ({ data }: MessageEvent<Envelope | null>) => {
      if (data?.type === 'wipe') return receive(data, data.from)
      if (data?.version !== MESSAGE_VERSION || (data.to ?? this.id) !== this.id) return
      clock.hear(data.sentAt)
      this.#silent.delete(data.from)
      if (data.type === 'present') return this.#rollCalls.get(data.call)?.(data.from)
      guarded(() => receive(data, data.from))
      if (data.type === 'rollCall') this.post({ type: 'present', to: data.from, call: data.call })
    })
    this.setPresent(true)
  }

  get isClosed(): boolean {
    return this.#isClosed
  }

  get isPresent(): boolean {
    return !!this.#presence
  }

  /** No tab waits for one that is not present. */
  setPresent(isPresent: boolean): void {
    this.#presence?.abort()
    this.#presence = isPresent ? new AbortController() : undefined
    if (this.#presence) void holdLock(this.#presencePrefix + this.id, this.#presence.signal)
  }

  /** Throws if the message cannot be cloned. */
  post(message: Message): void {
    if (this.isClosed) return
    const sentAt = this.#clock.latest
    this.#channel.postMessage({ ...message, version: MESSAGE_VERSION, from: this.id, sentAt })
  }

  /**
   * Resolves once each other tab has answered. A tab's messages keep their order, so all that it
   * sent earlier has arrived by then. Getting its lock proves no such thing.
   */
  async rollCall(queryHash: string, wanted: Wanted): Promise<void> {
    const awaited = new Set((await this.#otherTabs()).filter((tab) => !this.#silent.has(tab)))
    if (!awaited.size || this.isClosed) return
    const call = ++this.#calls
    await new Promise<void>((resolve) => {
      const cancel = after(ROLL_CALL_MS, resolve)
      this.#rollCalls.set(call, (tab) => {
        awaited.delete(tab)
        if (awaited.size) return
        cancel()
        resolve()
      })
      this.post({ type: 'rollCall', call, queryHash, wanted })
    })
    this.#rollCalls.delete(call)
    for (const tab of awaited) this.#silent.add(tab)
  }

  close(): void {
    this.#isClosed = true
    this.setPresent(false)
    this.#channel.close()
  }

  get #presencePrefix(): string {
    return resourceName('tab', this.#name)
  }

  /** A page starts many fetches at once, and one listing of the locks serves them all. */
  #otherTabs(): Promise<Array<string>> {
    const prefix = this.#presencePrefix
    return (this.#listing ??= navigator.locks
      .query()
      .then(({ held = [] }) =>
        held
          .flatMap(({ name }) => (name?.startsWith(prefix) ? name.slice(prefix.length) : []))
          .filter((tab) => tab !== this.id),
      )
      .catch(() => [])
      .finally(() => (this.#listing = undefined)))
  }
}
