import { guarded } from './report.js'

/**
 * One user's time with a client. `client.clear()` ends it and begins the next, and whatever an
 * extension holds for the client ends with it.
 */
export class Session {
  #listeners: Set<() => void> | undefined = new Set()

  get isOver(): boolean {
    return !this.#listeners
  }

  /** Calls the listener when the session ends, or now if it has. Returns how to call that off. */
  onEnd(listener: () => void): () => void {
    const listeners = this.#listeners
    if (listeners) listeners.add(listener)
    else listener()
    return () => void listeners?.delete(listener)
  }

  /** @internal */
  end(): void {
    const listeners = this.#listeners
    this.#listeners = undefined
    for (const listener of listeners ?? []) guarded(listener)
  }
}
