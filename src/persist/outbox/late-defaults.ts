import { hashKey, type QueryClient } from '../../core/index.js'
import { after, report } from '../../core/toolkit.js'
import { defaultsOf } from './stand-in.js'
import type { WaitingWrite } from './waiting-write.js'

const POLL_MS = 1000

/** The stand-ins whose key has no `mutationFn` yet, as when its screen is loaded lazily. */
export class LateDefaults {
  readonly #client: QueryClient
  readonly #label: string
  readonly #onLook: (ready: Array<WaitingWrite>) => void
  readonly #writes = new Set<WaitingWrite>()
  readonly #reportedKeys = new Set<string>()
  #cancelPoll?: () => void

  /** After each look, `onLook` gets the writes whose defaults have come. */
  constructor(client: QueryClient, label: string, onLook: (ready: Array<WaitingWrite>) => void) {
    this.#client = client
    this.#label = label
    this.#onLook = onLook
  }

  add(write: WaitingWrite): void {
    this.#writes.add(write)
    this.#cancelPoll ??= after(POLL_MS, () => this.#look(), { keepsAlive: false })
  }

  delete(write: WaitingWrite): void {
    if (!this.#writes.delete(write) || this.#writes.size) return
    this.#cancelPoll?.()
    this.#cancelPoll = undefined
  }

  /** Whether a write whose turn it is cannot be sent as it is. */
  holdsUp(write: WaitingWrite): boolean {
    if (!this.#writes.has(write)) return false
    if (this.#isReady(write)) this.#look()
    else this.#report(hashKey(write.record.mutationKey))
    return true
  }

  #isReady({ record }: WaitingWrite): boolean {
    return !!defaultsOf(this.#client, record.mutationKey).mutationFn
  }

  #look(): void {
    this.#cancelPoll?.()
    this.#cancelPoll = after(POLL_MS, () => this.#look(), { keepsAlive: false })
    this.#onLook([...this.#writes].filter((write) => !write.isCalledOff && this.#isReady(write)))
  }

  #report(key: string): void {
    if (this.#reportedKeys.has(key)) return
    this.#reportedKeys.add(key)
    report(
      new Error(
        `${this.#label}: a stored write has no mutationFn. It waits, and later writes wait ` +
          `behind it, until you call setMutationDefaults(${key}, { mutationFn }).`,
      ),
    )
  }
}
