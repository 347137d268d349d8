import { after, guarded } from '../../core/internal.js'
import { type Message, MESSAGE_VERSION } from './messages.js'
import { canCoordinate, holdLock, randomId, resourceName } from './platform.js'

const ROLL_CALL_MS = 500
/** The least step that a time in epoch milliseconds can take without being rounded away. */
const TICK = 0.0009765625 // 1/1024, written out so that a bundler sees a plain constant

type Envelope = Message & { version: number; from: string; sentAt: number; to?: string }

/** Makes every tab stop sharing under this name. */
export function announceWipe(name: string): void {
  if (!canCoordinate()) return
  const channel = new BroadcastChannel(resourceName('tabs', name))
  channel.postMessage({ type: 'wipe' })
  channel.close()
}

/** This tab's tie to the others: messages, a clock that they share, and who is there. */
export class TabLink {
  readonly id = randomId()
  readonly #name: string
  readonly #channel: BroadcastChannel
  readonly #closing = new AbortController()
  readonly #rollCalls = new Map<number, (tab: string) => void>()
  /** Tabs that missed a roll call. Nobody waits for them until they speak again. */
  readonly #silent = new Set<string>()
  #listing?: Promise<Array<string>>
  #calls = 0
  #time = 0

  constructor(name: string, receive: (message: Message, from: string) => void) {
    this.#name = name
    this.#channel = new BroadcastChannel(resourceName('tabs', name))
    this.#channel.addEventListener('message', ({ data }: MessageEvent<Envelope | null>) => {
      if (data?.type === 'wipe') return receive(data, data.from)
      if (data?.version !== MESSAGE_VERSION || (data.to ?? this.id) !== this.id) return
      this.#time = Math.max(this.#time, data.sentAt)
      this.#silent.delete(data.from)
      if (data.type === 'present') return this.#rollCalls.get(data.call)?.(data.from)
      guarded(() => receive(data, data.from))
      if (data.type === 'rollCall') this.post({ type: 'present', to: data.from, call: data.call })
    })
    void holdLock(this.#presencePrefix + this.id, this.#closing.signal)
  }

  get isClosed(): boolean {
    return this.#closing.signal.aborted
  }

  /** The wall clock, but always later than anything that this tab has done or heard of. */
  now(): number {
    return (this.#time = Math.max(Date.now(), this.#time + TICK))
  }

  /** A time that is also later than whatever other tabs have done in this millisecond. */
  nextMillisecond(): number {
    return (this.#time = Math.floor(this.now()) + 1)
  }

  /** Throws if the message cannot be cloned. */
  post(message: Message): void {
    if (this.isClosed) return
    const envelope = { ...message, version: MESSAGE_VERSION, from: this.id, sentAt: this.#time }
    this.#channel.postMessage(envelope)
  }

  /**
   * Resolves once each other tab has answered. A tab's messages keep their order, so all that it
   * sent earlier has arrived by then. Getting its lock proves no such thing.
   */
  async rollCall(queryHash: string, updatedAfter: number): Promise<void> {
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
      this.post({ type: 'rollCall', call, queryHash, updatedAfter })
    })
    this.#rollCalls.delete(call)
    for (const tab of awaited) this.#silent.add(tab)
  }

  close(): void {
    this.#closing.abort()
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
