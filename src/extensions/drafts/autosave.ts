import { focusManager, onlineManager } from '../../core/index.js'
import { after } from '../../core/toolkit.js'
import { retryAfterOf } from '../common/failures.js'
import type { AutosaveOptions } from './draft-options.js'

interface Subject {
  options(): AutosaveOptions | undefined
  /** Whether there is something to save, and nothing speaks against sending it. */
  isReady(): boolean
  /** Whether a save is running that the next has to wait for. */
  isBusy(): boolean
  save(): void
}

type Wait = 'pause' | 'longest' | 'retry'

const FIRST_RETRY_MS = 1000
const LONGEST_RETRY_MS = 30_000

/** Decides when a draft saves itself. */
export class Autosave {
  /** How many saves in a row have failed. */
  failures = 0
  readonly #subject: Subject
  readonly #waits = new Map<Wait, () => void>()
  #stopWatchingPage?: () => void
  /** Its time came while another save was running. */
  #isDue = false
  /** The server has said how long to stay away. */
  #isAskedToWait = false

  constructor(subject: Subject) {
    this.#subject = subject
  }

  get isWaiting(): boolean {
    return this.#waits.size > 0
  }

  onEdit(): void {
    const options = this.#subject.options()
    if (!options || this.#isAskedToWait) return
    const { waitMs, maxWaitMs = Infinity } = options
    this.#wait('pause', waitMs)
    if (maxWaitMs < Infinity && !this.#waits.has('longest')) this.#wait('longest', maxWaitMs)
  }

  /** Starts the wait for edits that became ready without a keystroke, as when a conflict ends. */
  review(): void {
    if (!this.#subject.options() || this.isWaiting || this.#subject.isBusy()) return
    if (this.#subject.isReady()) this.onEdit()
  }

  /** Saves now, or as soon as the running save has ended. */
  readonly flush = (): void => {
    if (this.#isAskedToWait) return
    this.stop()
    if (!this.#subject.options()) return
    if (this.#subject.isBusy()) this.#isDue = true
    else if (this.#subject.isReady()) this.#subject.save()
  }

  /** A save has ended, and repeating it would be of no use. */
  onSettled(): void {
    this.failures = 0
    if (this.#isDue || this.#waits.has('retry')) this.flush()
  }

  retryAfter(error: unknown): void {
    if (!this.#subject.options()) return
    const backoff = Math.min(FIRST_RETRY_MS * 2 ** this.failures++, LONGEST_RETRY_MS)
    const asked = retryAfterOf(error) ?? 0
    if (asked > 0) this.stop()
    this.#isDue = false
    this.#isAskedToWait = asked > 0
    this.#wait('retry', Math.max(backoff, asked))
  }

  stop(): void {
    for (const cancel of this.#waits.values()) cancel()
    this.#waits.clear()
    this.#stopWatchingPage?.()
    this.#stopWatchingPage = undefined
    this.#isDue = this.#isAskedToWait = false
  }

  #wait(name: Wait, delay: number): void {
    const onTime = (): void => {
      this.#isAskedToWait = false
      this.flush()
    }
    this.#waits.get(name)?.()
    this.#waits.set(name, after(delay, onTime, { keepsAlive: name !== 'retry' }))
    this.#stopWatchingPage ??= this.#watchPage()
  }

  #watchPage(): () => void {
    const subscriptions = [
      focusManager.subscribe((isFocused) => isFocused || this.flush()),
      onlineManager.subscribe((isOnline) => isOnline && this.#waits.has('retry') && this.flush()),
    ]
    // Some browsers close a page with no change of visibility.
    globalThis.window?.addEventListener?.('pagehide', this.flush)
    return () => {
      for (const unsubscribe of subscriptions) unsubscribe()
      globalThis.window?.removeEventListener?.('pagehide', this.flush)
    }
  }
}
