import type { DefaultError } from '../register.js'
import { environmentManager } from '../runtime/environment.js'
import { focusManager } from '../runtime/focus.js'
import { onlineManager } from '../runtime/online.js'
import { reportThrown } from '../runtime/report.js'
import { after } from '../runtime/timeouts.js'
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

export interface RetryPolicy extends RetryOptions<any> {
  /** Retry while the app has no focus, too. */
  retriesInBackground?: boolean
}

export type AttemptsPhase = 'starting' | 'paused' | 'requesting' | 'backing-off' | 'settled'

export type Outcome<Data = unknown> = { data: Data } | { error: unknown }

/** The fetch or the write whose attempts these are. */
export interface Attempter {
  readonly policy: RetryPolicy
  /** Tells of a failed attempt, a pause, or the end of one. */
  show(action: RetryAction<any>): void
  /** Whether something other than the network holds it back. */
  isQueued?(): boolean
  /** Whether a failure is to be final, whatever the policy says. */
  declinesRetry?(): boolean
}

export function mayStart({ networkMode = 'online' }: RetryOptions<any>): boolean {
  return networkMode !== 'online' || onlineManager.isOnline()
}

/** The attempts of one fetch or write, with the waits and pauses between them. */
export class Attempts<Data> {
  readonly promise: Promise<Data>
  readonly #owner: Attempter
  #phase: AttemptsPhase = 'starting'
  #outcome?: Outcome<Data>
  #failureCount = 0
  #resolve!: (data: Data) => void
  #reject!: (error: unknown) => void
  #wake?: () => void
  #cancelBackOff?: () => void

  constructor(owner: Attempter) {
    this.#owner = owner
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve
      this.#reject = reject
    })
  }

  get phase(): AttemptsPhase {
    return this.#phase
  }

  get outcome(): Outcome<Data> | undefined {
    return this.#outcome
  }

  get failureCount(): number {
    return this.#failureCount
  }

  /** A first attempt waits for the network, and a retry for focus too. */
  mayAttempt(): boolean {
    const { policy } = this.#owner
    const isReady = this.#failureCount
      ? (policy.retriesInBackground || focusManager.isFocused()) &&
        (policy.networkMode === 'always' || onlineManager.isOnline())
      : mayStart(policy)
    return isReady && !this.#owner.isQueued?.()
  }

  /**
   * Never rejects: the outcome goes to `promise`. An app's tests can tell which microtask a step
   * falls in, so each `await undefined` keeps one where the peer has it.
   */
  async run(attempt: () => Data | Promise<Data>): Promise<void> {
    let lastError: unknown
    while (!this.#outcome) {
      if (!this.mayAttempt()) {
        await this.#pause()
        if (!this.#outcome) this.#owner.show({ type: 'continue' })
        await undefined
        if (this.#failureCount) await undefined
        if (this.#outcome) return
      }
      if (this.#failureCount && this.#owner.declinesRetry?.()) return this.fail(lastError)
      this.#phase = 'requesting'
      try {
        this.succeed(await rejectIfThrows(attempt))
      } catch (error) {
        lastError = error
        await undefined
        if (!this.#outcome) await this.#backOffOrFail(error)
      }
    }
  }

  /** Ends a pause, if its reason has gone. */
  resume(): void {
    if (this.#phase === 'paused' && this.mayAttempt()) this.#wake?.()
  }

  succeed(data: Data): void {
    this.#settle({ data })
  }

  /** Ends the attempts with this error, unless they have ended. */
  fail(error: unknown): void {
    this.#settle({ error })
  }

  #settle(outcome: Outcome<Data>): void {
    if (this.#outcome) return
    this.#outcome = outcome
    this.#phase = 'settled'
    this.#cancelBackOff?.()
    if ('data' in outcome) this.#resolve(outcome.data)
    else this.#reject(outcome.error)
  }

  #pause(): Promise<void> {
    return new Promise((wake) => {
      this.#phase = 'paused'
      this.#wake = wake
      this.#owner.show({ type: 'pause' })
    })
  }

  #backOffOrFail(error: unknown): Promise<void> | void {
    const delay = this.#delayAfter(error)
    if (delay === undefined) return this.fail(error)
    this.#phase = 'backing-off'
    this.#owner.show({ type: 'failed', failureCount: ++this.#failureCount, error })
    if (!this.#outcome) return new Promise((wake) => (this.#cancelBackOff = after(delay, wake)))
  }

  /** The wait before the next attempt, if there is to be one. */
  #delayAfter(error: unknown): number | undefined {
    const count = this.#failureCount
    const { retry, retryDelay } = this.#owner.policy
    const limit = retry ?? (environmentManager.isServer() ? 0 : 3)
    try {
      const delay = retryDelay == null ? usualDelay(count) : resolve(retryDelay, count, error)
      const isWithin = limit === true || (typeof limit === 'number' && count < limit)
      const mayRetry = typeof limit === 'function' ? limit(count, error) : isWithin
      return mayRetry && !this.#owner.declinesRetry?.() ? (delay ?? 0) : undefined
    } catch (thrown) {
      reportThrown(thrown)
      return undefined
    }
  }
}

function usualDelay(failureCount: number): number {
  return Math.min(1000 * 2 ** failureCount, 30_000)
}

/** An attempt that throws at once still fails later, so that it does not overtake its caller. */
function rejectIfThrows<Data>(attempt: () => Data | Promise<Data>): Data | Promise<Data> {
  try {
    return attempt()
  } catch (error) {
    return Promise.reject(error)
  }
}
