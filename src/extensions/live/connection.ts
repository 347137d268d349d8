import { onlineManager } from '../../core/index.js'
import { after, guarded, isObject, report } from '../../core/toolkit.js'
import { aFunction, checkOption } from '../common/check-option.js'
import { isNetworkFailure } from '../common/failures.js'
import type { AnyLiveOptions, LiveContext, LiveStatus, LiveUpdater } from './live-options.js'

/** Where a connection's news goes. */
export interface Sink {
  options(): AnyLiveOptions
  context(): Pick<LiveContext, 'client' | 'queryKey'>
  update(updater: LiveUpdater<unknown>, version?: number): void
  /** Takes the data as another tab has it. The updater gets `undefined` if this tab has none. */
  replace(updater: LiveUpdater<unknown>, asOf: number): void
  invalidate(): void
  /** Events may have been missed. */
  closeGap(): void
  setStatus(status: LiveStatus, error?: unknown): void
}

const FIRST_DELAY_MS = 500
const LONGEST_DELAY_MS = 30_000
/** A connection that has lasted this long was sound, so its loss starts the backoff afresh. */
const SOUND_AFTER_MS = 10_000
/** A generator that never waits would keep timers from running, so its burst ends at this size. */
const LARGEST_BURST = 5000

/** Keeps one subscription going: it calls `subscribe`, and again whenever that fails. */
export class Connection {
  readonly #sink: Sink
  #attempt?: AbortController
  #cancelWait?: () => void
  #failures = 0
  #hasGap: boolean

  constructor(sink: Sink, hasGap: boolean) {
    this.#sink = sink
    this.#hasGap = hasGap
  }

  start(): void {
    this.#sink.setStatus('connecting')
    this.#subscribe()
  }

  close(): void {
    this.#cancelWait?.()
    this.#attempt?.abort()
  }

  #subscribe(): void {
    const attempt = (this.#attempt = new AbortController())
    const { signal } = attempt
    const startedAt = Date.now()
    const fail = (error?: unknown): void => {
      if (signal.aborted) return
      attempt.abort()
      if (Date.now() - startedAt >= SOUND_AFTER_MS) this.#failures = 0
      this.#retry(error)
    }
    const failAloud = (error: unknown): void => {
      // A lost network is what the status is for. Anything else is likely a bug.
      if (!signal.aborted && !isNetworkFailure(error)) report(error)
      fail(error)
    }
    const context: LiveContext = {
      ...this.#sink.context(),
      signal,
      fail,
      invalidate: () => void (signal.aborted || this.#sink.invalidate()),
      update: (updater, options) =>
        void (signal.aborted || this.#update(updater, options?.version)),
    }
    try {
      const outcome = this.#sink.options().subscribe(context)
      if (isStream(outcome)) this.#follow(outcome, context).catch(failAloud)
      else if (isPromise(outcome)) {
        // The data may have been asked for before the connection stood.
        this.#hasGap = true
        outcome.then((cleanUp) => this.#onOpen(signal, cleanUp), failAloud)
      } else this.#onOpen(signal, outcome)
    } catch (error) {
      failAloud(error)
    }
  }

  #update(updater: LiveUpdater<unknown>, version: number | undefined): void {
    try {
      checkOption('live', 'updater', updater, aFunction)
      if (version !== undefined) {
        checkOption('live', 'version', version, [Number.isFinite, 'a number'])
        checkOption('live', 'versionOf', this.#sink.options().versionOf, [
          aFunction[0],
          'a function, if updates have versions',
        ])
      }
    } catch (error) {
      report(error)
      return this.#sink.invalidate()
    }
    this.#sink.update(updater, version)
  }

  async #follow(
    stream: AsyncIterable<LiveUpdater<unknown>>,
    { signal, update }: LiveContext,
  ): Promise<void> {
    const events = stream[Symbol.asyncIterator]()
    // It starts now, so that it is connecting before the gap is closed.
    let next = events.next()
    this.#onOpen(signal, () => Promise.resolve(events.return?.()).catch(report))
    // Each event takes a few microtasks to come, so a burst is gathered until the task ends.
    const burst: Array<LiveUpdater<unknown>> = []
    const endBurst = (): void => burst.splice(0).forEach((updater) => update(updater))
    try {
      for (let step = await next; !step.done && !signal.aborted; step = await next) {
        const size = burst.push(step.value)
        if (size === 1) after(0, endBurst)
        else if (size === LARGEST_BURST) endBurst()
        next = events.next()
      }
    } finally {
      endBurst()
    }
    if (!signal.aborted) this.#sink.setStatus('closed')
  }

  #onOpen(signal: AbortSignal, cleanUp: unknown): void {
    const disconnect = (): void => {
      if (typeof cleanUp === 'function') guarded(cleanUp as () => void)
    }
    if (signal.aborted) return disconnect()
    signal.addEventListener('abort', disconnect)
    if (this.#hasGap) this.#sink.closeGap()
    this.#hasGap = false
    if (!signal.aborted) this.#sink.setStatus('open')
  }

  #retry(error: unknown): void {
    this.#hasGap = true
    const most = Math.min(FIRST_DELAY_MS * 2 ** this.#failures++, LONGEST_DELAY_MS)
    const subscribeIfOnline = (): void => {
      if (!onlineManager.isOnline()) return
      this.#cancelWait?.()
      this.#subscribe()
    }
    // The random part keeps the clients of a restarted server from returning as one.
    const cancelTimer = after(most * (0.5 + Math.random() / 2), subscribeIfOnline)
    const unsubscribe = onlineManager.subscribe(subscribeIfOnline)
    this.#cancelWait = () => {
      cancelTimer()
      unsubscribe()
    }
    this.#sink.setStatus('retrying', error)
  }
}

function isStream(value: unknown): value is AsyncIterable<LiveUpdater<unknown>> {
  return isObject(value) && Symbol.asyncIterator in value
}

function isPromise(value: unknown): value is Promise<unknown> {
  return isObject(value) && typeof value.then === 'function'
}
