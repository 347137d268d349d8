import type { DefaultError } from '../register.js'
import { environmentManager } from '../runtime/environment.js'
import { focusManager } from '../runtime/focus.js'
import { onlineManager } from '../runtime/online.js'
import { guarded } from '../runtime/report.js'
import { after } from '../runtime/timeouts.js'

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

export function mayStart(networkMode: NetworkMode = 'online'): boolean {
  return networkMode !== 'online' || onlineManager.isOnline()
}

/** The attempts of one fetch or mutation, with the waits and pauses between them. */
export abstract class Retrying<Data> {
  readonly promise: Promise<Data>
  failureCount = 0
  isOver = false
  /** @internal False while nobody is left who wants another attempt. */
  mayRetry = true
  /** Set it, and a failure of the running attempt is not retried. */
  isFinal = false
  readonly #policy: RetryOptions<any>
  #resolve!: (data: Data) => void
  #reject!: (error: unknown) => void
  #unpause?: () => void
  #cancelWait?: () => void

  constructor(policy: RetryOptions<any>) {
    this.#policy = policy
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve
      this.#reject = reject
    })
  }

  /** @internal */
  protected abstract attempt(): Data | Promise<Data>

  /** @internal */
  protected abstract announce(action: RetryAction<unknown>): void

  /** @internal */
  protected hasTurn(): boolean {
    return true
  }

  /** @internal */
  canStart(): boolean {
    return mayStart(this.#policy.networkMode) && this.hasTurn()
  }

  /** @internal Never rejects: the outcome goes to `promise`. */
  async run(): Promise<void> {
    if (!this.isOver && !this.canStart()) await this.#pause()
    while (!this.isOver) {
      try {
        const data = await this.#tryOnce()
        if (!this.isOver) this.succeed(data)
      } catch (error) {
        await this.#recover(error)
      }
    }
  }

  /** @internal Ends a pause, if its reason has gone. */
  resume(): void {
    if (this.#unpause && this.#canGoOn()) this.#unpause()
  }

  /** @internal */
  protected succeed(data: Data): void {
    this.isOver = true
    this.#resolve(data)
  }

  /** @internal */
  protected fail(error: unknown): void {
    this.isOver = true
    this.#cancelWait?.()
    this.#reject(error)
  }

  /** An attempt that throws at once still fails later, so that no failure overtakes its caller. */
  #tryOnce(): Data | Promise<Data> {
    try {
      return this.attempt()
    } catch (error) {
      return Promise.reject(error)
    }
  }

  async #recover(error: unknown): Promise<void> {
    if (this.isOver) return
    const delay =
      this.mayRetry && !this.isFinal ? guarded(() => this.#delayAfter(error)) : undefined
    if (delay !== undefined && !this.isOver) {
      await new Promise<void>((wake) => {
        this.#cancelWait = after(delay, wake)
        this.announce({ type: 'failed', failureCount: ++this.failureCount, error })
      })
      if (!this.#canGoOn()) await this.#pause()
      if (this.mayRetry) return
    }
    if (!this.isOver) this.fail(error)
  }

  /** The wait before the next attempt, or `undefined` to give up. */
  #delayAfter(error: unknown): number | undefined {
    const count = this.failureCount
    const { retry, retryDelay } = this.#policy
    const limit = retry ?? (environmentManager.isServer() ? 0 : 3)
    if (typeof limit === 'function' ? !limit(count, error) : limit !== true && count >= +limit) {
      return undefined
    }
    return typeof retryDelay === 'function'
      ? (retryDelay(count, error) ?? 0)
      : (retryDelay ?? Math.min(1000 * 2 ** count, 30_000))
  }

  /** A retry also waits until the app has focus. */
  #canGoOn(): boolean {
    if (!this.failureCount) return this.canStart()
    const hasNetwork = this.#policy.networkMode === 'always' || onlineManager.isOnline()
    return hasNetwork && focusManager.isFocused() && this.hasTurn()
  }

  async #pause(): Promise<void> {
    await new Promise<void>((unpause) => {
      this.#unpause = unpause
      this.announce({ type: 'pause' })
    })
    this.#unpause = undefined
    if (!this.isOver) this.announce({ type: 'continue' })
  }
}
