import { isObject } from '../../core/toolkit.js'
import type { Clock } from '../../extensions/common/clock.js'
import { canCoordinate, resourceName } from '../../extensions/common/platform.js'

/** How a write ended. */
export type Outcome = { data: unknown } | { error: unknown }

export type WriteNews =
  | { type: 'stored' | 'sending'; id: string }
  | { type: 'settled'; id: string; outcome: Outcome; at: number }

/** Tells the other tabs how this tab's writes are getting on. */
export class WriteChannel {
  readonly #clock: Clock
  #channel?: BroadcastChannel

  constructor(name: string, clock: Clock, receive: (news: WriteNews) => void) {
    this.#clock = clock
    if (!canCoordinate()) return
    this.#channel = new BroadcastChannel(resourceName('outbox', name))
    this.#channel.addEventListener(
      'message',
      ({ data }) => isObject(data) && receive(data as WriteNews),
    )
  }

  post(news: WriteNews): void {
    this.#channel?.postMessage(news)
  }

  postOutcome(id: string, outcome: Outcome): void {
    const at = this.#clock.nextMillisecond()
    try {
      this.post({ type: 'settled', id, outcome, at })
    } catch {
      // It cannot be cloned. The other tabs only need to know which way it went.
      const bare =
        'error' in outcome
          ? { error: new Error('The write failed in another tab.') }
          : { data: undefined }
      this.post({ type: 'settled', id, outcome: bare, at })
    }
  }

  close(): void {
    this.#channel?.close()
    this.#channel = undefined
  }
}
