import type { DefaultError } from '../register.js'
import { environmentManager } from '../runtime/environment.js'
import { focusManager } from '../runtime/focus.js'
import { onlineManager } from '../runtime/online.js'
import { report } from '../runtime/report.js'
import { LONGEST_DELAY, type ManagedTimerId, timeoutManager } from '../runtime/timeouts.js'
import { resolve } from '../values.js'

export type NetworkMode = 'online' | 'always' | 'offlineFirst'

export interface RetryOptions<Failure = DefaultError> {
  /** How often to try again. The default is 3 for queries, and 0 for mutations and on a server. */
  retry?: boolean | number | ((failureCount: number, error: Failure) => boolean)
  /** Milliseconds before the next try. By default 1,000, doubling up to 30,000. */
  retryDelay?: number | ((failureCount: number, error: Failure) => number)
  /**
   * `'online'` (the default) pauses while offline, `'offlineFirst'` makes one try regardless, and
   * `'always'` ignores the network.
   */
  networkMode?: NetworkMode
}

export type RetryAction<Failure> =
  | { type: 'failed'; failureCount: number; error: Failure }
  | { type: 'pause' }
  | { type: 'continue' }

/** The query or mutation whose attempts these are. */
interface Subject {
  dispatch(action: RetryAction<any>): void
  /** Whether something other than the network holds it back. */
  isQueued?(): boolean
}

export function mayStart({ networkMode = 'online' }: RetryOptions<any>): boolean {
  return networkMode !== 'online' || onlineManager.isOnline()
}

/** The attempts of one fetch or mutation, with the waits and pauses between them. */
export class Retrying<Data> {
  declare readonly promise: Promise<Data>
  failureCount = 0
  /** @internal */
  isOver = false
  /** @internal Set it, and a failure of the running attempt is not retried. */
  declare isFinal?: boolean
  /** @internal True while nobody is left who wants another attempt. */
  declare isUnwanted?: boolean
  readonly #subject: Subject
  readonly #policy: RetryOptions<any> & { durable?: boolean }
  #resolve!: (data: Data) => void
  #reject!: (error: unknown) => void
  #unpause?: () => void
  #timer?: ManagedTimerId

  /** @internal */
  constructor(subject: Subject, policy: RetryOptions<any>) {
    this.#subject = subject
    this.#policy = policy
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve
      this.#reject = reject
    })
  }

  /** @internal A retry also waits for focus, unless other tabs' writes may be waiting behind it. */
  mayAttempt(): boolean {
    const isReady = this.failureCount
      ? (this.#policy.durable || focusManager.isFocused()) &&
        (this.#policy.networkMode === 'always' || onlineManager.isOnline())
      : mayStart(this.#policy)
    return isReady && !this.#subject.isQueued?.()
  }

  /** @internal Never rejects: the outcome goes to `promise`. */
  async runAttempts(attempt: () => Data | Promise<Data>): Promise<void> {
    for (let error: unknown; !this.isOver;) {
      if (!this.mayAttempt()) {
        await new Promise<void>((unpause) => {
          this.#unpause = unpause
          this.#subject.dispatch({ type: 'pause' })
        })
        if (this.isOver) return
        this.#subject.dispatch({ type: 'continue' })
      }
      if (this.isOver) return
      if (this.failureCount && this.isUnwanted) return this.giveUp(error)
      try {
        const data = await attempt()
        if (!this.isOver) this.succeed(data)
      } catch (thrown) {
        // An attempt that throws at once still fails later, so that it does not overtake its caller.
        await undefined
        await this.#recover((error = thrown))
      }
    }
  }

  /** @internal Ends a pause, if its reason has gone. */
  unpause(): void {
    if (this.mayAttempt()) this.#unpause?.()
  }

  /** @internal */
  succeed(data: Data): void {
    this.isOver = true
    this.#resolve(data)
  }

  /** @internal */
  giveUp(error: unknown): void {
    this.isOver = true
    if (this.#timer) timeoutManager.clearTimeout(this.#timer)
    this.#reject(error)
  }

  /** Waits for the next attempt, or gives up. */
  async #recover(error: unknown): Promise<void> {
    const count = this.failureCount
    const { retry, retryDelay } = this.#policy
    const limit = retry ?? (environmentManager.isServer() ? 0 : 3)
    try {
      if (this.isOver) return
      const mayRetry =
        typeof limit === 'function' ? limit(count, error) : limit === true || count < +limit
      if (mayRetry && !this.isFinal && !this.isUnwanted) {
        let delay = resolve(retryDelay, count, error) ?? Math.min(1000 * 2 ** count, 30_000)
        this.#subject.dispatch({ type: 'failed', failureCount: ++this.failureCount, error })
        for (; delay >= 0 && !this.isOver; delay -= LONGEST_DELAY) {
          await new Promise((wake) => {
            this.#timer = timeoutManager.setTimeout(wake, Math.min(delay, LONGEST_DELAY))
          })
        }
        return
      }
    } catch (thrown) {
      report(thrown)
    }
    if (!this.isOver) this.giveUp(error)
  }
}
