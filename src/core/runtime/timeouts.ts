export type TimeoutCallback = (_: void) => void
export type ManagedTimerId = number | { [Symbol.toPrimitive]: () => number }

export type TimeoutProvider<Id extends ManagedTimerId = ManagedTimerId> = {
  readonly setTimeout: (callback: TimeoutCallback, delay: number) => Id
  readonly clearTimeout: (id: Id | undefined) => void
  readonly setInterval: (callback: TimeoutCallback, delay: number) => Id
  readonly clearInterval: (id: Id | undefined) => void
}

/** Platforms run a timer at once if its delay is longer than this. */
const LONGEST_DELAY = 0x7fffffff

export interface TimeoutManager extends TimeoutProvider {
  /** Replaces the platform's timers. Call it before the first client is used. */
  setTimeoutProvider<Id extends ManagedTimerId>(provider: TimeoutProvider<Id>): void
}

// The global functions are looked up on each call, so fake timers work whenever they are set up.
let provider = globalThis as TimeoutProvider<any>

/** The source of the library's timers. */
export const timeoutManager: TimeoutManager = {
  setTimeoutProvider(replacement) {
    provider = replacement
  },
  setTimeout: (callback, delay) => provider.setTimeout(callback, delay),
  clearTimeout: (id) => provider.clearTimeout(id),
  setInterval: (callback, delay) => provider.setInterval(callback, delay),
  clearInterval: (id) => provider.clearInterval(id),
}

/** Changes whenever the timers are replaced, by a provider or by a fake clock. */
export function currentSetTimeout(): unknown {
  return provider.setTimeout
}

/** A timeout of any length. Returns the function that cancels it. */
export function after(delay: number, callback: () => void, { keepsAlive = true } = {}): () => void {
  let timer: ManagedTimerId
  const wait = (left: number): void => {
    const next = left > LONGEST_DELAY ? () => wait(left - LONGEST_DELAY) : callback
    timer = timeoutManager.setTimeout(next, Math.min(left, LONGEST_DELAY))
    if (!keepsAlive) (timer as { unref?(): void } | undefined)?.unref?.()
  }
  wait(delay)
  return () => timeoutManager.clearTimeout(timer)
}

/** An interval of any length. Returns the function that cancels it. */
export function every(period: number, callback: () => void): () => void {
  const laps = Math.ceil(period / LONGEST_DELAY)
  let lap = 0
  const timer = timeoutManager.setInterval(() => {
    if (++lap % laps === 0) callback()
  }, period / laps)
  return () => timeoutManager.clearInterval(timer)
}

/** Why a signal was aborted. React Native's signals do not say. */
export function abortReason(signal: AbortSignal): unknown {
  return signal.reason ?? Object.assign(new Error('Aborted'), { name: 'AbortError' })
}

/** Resolves after `delay`, or rejects with the signal's reason as soon as it aborts. */
export function sleep(delay: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) return reject(abortReason(signal))
    const abort = (): void => {
      cancel()
      reject(abortReason(signal!))
    }
    const cancel = after(delay, () => {
      signal?.removeEventListener('abort', abort)
      resolve()
    })
    signal?.addEventListener('abort', abort)
  })
}
