import { after } from '../../core/toolkit.js'
import { canCoordinate, resourceName } from '../../extensions/common/platform.js'
import type { WriteChannel } from './write-channel.js'

/** How long a tab waits for a lock before it asks the holder, and then for the holder's answer. */
const PATIENCE_MS = 3000
/** Without locks, asking is the only way to learn that a page has closed. */
const PATIENCE_WITHOUT_LOCKS_MS = 700

/** The right to send one write: a Web Lock, which ends with the page that holds it. */
export class Claim {
  /** Whether a tab that may still be open has it. Only a page without locks needs to be told. */
  isContested = false
  readonly #id: string
  readonly #channel: WriteChannel
  readonly #onGranted: () => void
  #isHeld = false
  /** Lets go of the lock, or of the place in line for it. */
  #release?: () => void
  #stopWatching?: () => void

  constructor(id: string, channel: WriteChannel, onGranted: () => void) {
    this.#id = id
    this.#channel = channel
    this.#onGranted = onGranted
  }

  get isHeld(): boolean {
    return this.#isHeld
  }

  request(): void {
    if (!canCoordinate()) this.#isHeld ||= !this.isContested
    else if (!this.#release) this.#lock({ steal: false })
  }

  /** Requests the lock, and takes it from a holder that the system has stopped without a word. */
  insist(): void {
    this.request()
    if (!this.#isHeld && !this.#stopWatching) this.#watchHolder()
  }

  /** Another tab has said that it holds the lock. */
  onHeldElsewhere(): void {
    if (this.#stopWatching) this.#watchHolder()
  }

  release(): void {
    this.#endWatch()
    this.#release?.()
    this.#release = undefined
    this.#isHeld = false
  }

  #lock({ steal }: { steal: boolean }): void {
    const waiting = new AbortController()
    let letGo: (() => void) | undefined
    const release = (this.#release = () => (letGo ? letGo() : waiting.abort()))
    const isCurrent = (): boolean => this.#release === release
    navigator.locks
      .request(
        resourceName('write', this.#id),
        steal ? { steal } : { signal: waiting.signal },
        () =>
          isCurrent()
            ? new Promise<void>((resolve) => {
                letGo = resolve
                this.#grant()
              })
            : undefined,
      )
      .catch(() => {
        if (!isCurrent()) return
        // Either another tab has taken it, or the browser denies locks and this page works alone.
        if (letGo) this.release()
        else this.#grant()
      })
  }

  #grant(): void {
    this.#endWatch()
    this.#isHeld = true
    this.#onGranted()
  }

  #watchHolder(): void {
    const patience = canCoordinate() ? PATIENCE_MS : PATIENCE_WITHOUT_LOCKS_MS
    this.#stopWatching?.()
    const wait = (delay: number, next: () => void): void => {
      this.#stopWatching = after(delay, next)
    }
    const steal = (): void => {
      this.release()
      this.#channel.post({ type: 'held', id: this.#id })
      if (canCoordinate()) this.#lock({ steal: true })
      else this.#grant()
    }
    wait(patience, () => {
      this.#channel.post({ type: 'ask', id: this.#id })
      // Of several waiting tabs, one comes first and tells the others.
      wait(patience * (1 + Math.random() / 2), steal)
    })
  }

  #endWatch(): void {
    this.#stopWatching?.()
    this.#stopWatching = undefined
  }
}
