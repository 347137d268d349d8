import { isObject } from '../../core/toolkit.js'
import type { Clock } from '../../extensions/common/clock.js'
import type { RealIds } from '../../extensions/common/real-ids.js'
import { openChannel } from '../../extensions/common/session-members.js'
import { fromPortable, type PortableError, toPortable } from './portable-error.js'

/** How a write ended. */
export type Outcome = { data: unknown } | { error: unknown }

export interface Settled {
  type: 'settled'
  id: string
  outcome: Outcome
  at: number
  /** The error with its fields. The first release does not send it. */
  failure?: PortableError
  realIds?: RealIds
}

/** `ask` is for whoever holds a write's lock, who answers `held`. `failed` is any change of a failed write. */
export type WriteNews =
  Settled | { type: 'stored' | 'sending' | 'failed' | 'ask' | 'held'; id: string }

export function outcomeOf({ outcome, failure }: Settled): Outcome {
  return failure ? { error: fromPortable(failure) } : outcome
}

/** Tells the other tabs how this tab's writes are getting on. */
export class WriteChannel {
  readonly #clock: Clock
  #channel?: BroadcastChannel

  constructor(name: string, clock: Clock, receive: (news: WriteNews) => void) {
    this.#clock = clock
    this.#channel = openChannel('outbox', name)
    this.#channel?.addEventListener(
      'message',
      ({ data }) => isObject(data) && receive(data as unknown as WriteNews),
    )
  }

  /** Whether there can be other tabs. */
  get isOpen(): boolean {
    return !!this.#channel
  }

  post(news: WriteNews): void {
    this.#channel?.postMessage(news)
  }

  postOutcome(id: string, outcome: Outcome, realIds?: RealIds): void {
    const at = this.#clock.nextMillisecond()
    const failure = 'error' in outcome ? toPortable(outcome.error) : undefined
    const news = { type: 'settled', id, at, failure, realIds } as const
    try {
      this.post({ ...news, outcome })
    } catch {
      // It cannot be cloned. The other tabs only need to know which way it went.
      const bare = failure ? { error: new Error(failure.message) } : { data: undefined }
      this.post({ ...news, outcome: bare })
    }
  }

  close(): void {
    this.#channel?.close()
    this.#channel = undefined
  }
}
