import { isCancelledError } from '../../core/index.js'
import type { Query, QueryCacheNotifyEvent, QueryClient } from '../../core/index.js'
import { currentFetch, type Fetch, interceptFetches } from '../../core/hooks.js'
import { Subscribable } from '../../core/toolkit.js'
import { lastAttemptOf, type FetchRecord, type RecordedAttempt } from './fetch-record.js'
import { History } from './history.js'
import { PageActivityLog, type PageActivity } from './page-activity.js'
import { UserInput } from './user-input.js'

export const defaultMaxFetches = 1000

export interface FetchEvent {
  type: 'begun' | 'retried' | 'ended'
  record: FetchRecord
  query: Query
}

/** Records a client's fetches, and what the page did between them, until it is stopped. */
export class FetchLog extends Subscribable<(event: FetchEvent) => void> {
  readonly #history: History<FetchRecord>
  readonly #records = new WeakMap<Fetch, FetchRecord>()
  readonly #input = new UserInput()
  readonly #page = new PageActivityLog()
  readonly #removers: Array<() => void>
  #nextId = 1
  /** Fetches before this one were cleared away, and nobody hears how they go on. */
  #firstKeptId = 1
  #stoppedAt: number | undefined

  constructor(client: QueryClient, maxFetches = defaultMaxFetches) {
    super()
    const cache = client.getQueryCache()
    this.#history = new History(maxFetches)
    this.#removers = [
      cache.subscribe((event) => this.#follow(event)),
      interceptFetches(client, (load, fetch) => this.#timeAttempt(load, fetch)),
    ]
    // A devtools component mounts just after its siblings have begun to load.
    for (const query of cache.getAll()) {
      const fetch = currentFetch(query)
      if (!fetch || fetch.isOver) continue
      const { attempts, startedAt } = this.#recordOf(fetch)
      if (query.state.fetchStatus === 'fetching' && attempts.length === 0)
        attempts.push({ startedAt })
    }
  }

  /** The time that a fetch which is still running has reached. */
  now(): number {
    return this.#stoppedAt ?? performance.now()
  }

  fetches(): FetchRecord[] {
    return this.#history.toArray()
  }

  pageActivity(): PageActivity {
    return this.#page.read()
  }

  clear(): void {
    this.#history.clear()
    this.#firstKeptId = this.#nextId
  }

  stop(): void {
    this.#stoppedAt ??= performance.now()
    for (const remove of this.#removers.splice(0)) remove()
    this.#input.stop()
    this.#page.stop()
  }

  #follow(event: QueryCacheNotifyEvent): void {
    if (event.type !== 'updated') return
    const { action, query } = event
    const fetch = currentFetch(query)
    if (!fetch) return
    if (action.type === 'fetch' && !fetch.isOver) this.#recordOf(fetch)
    const record = this.#records.get(fetch)
    if (action.type === 'failed' && record) {
      this.#endAttempt(lastAttemptOf(record), { error: action.error })
    }
    // The promise tells too, but only after the app may have started what waited for this data.
    if (action.type === 'success' && fetch.isOver && !action.manual) this.#end(fetch, 'success')
    if (action.type === 'error' && !isCancelledError(action.error)) {
      this.#end(fetch, 'error', { error: action.error })
    }
  }

  #recordOf(fetch: Fetch): FetchRecord {
    const known = this.#records.get(fetch)
    if (known) return known
    const { query, cause } = fetch
    const startedAt = performance.now()
    const record: FetchRecord = {
      id: this.#nextId++,
      queryKey: query.queryKey,
      queryHash: query.queryHash,
      cause,
      status: 'pending',
      isFirst: query.state.data === undefined,
      startedAt,
      retries: fetch.failureCount,
      // A request that the server began passes no interceptor.
      attempts: fetch.fetchOptions.initialPromise ? [{ startedAt }] : [],
      isSuspended: cause === 'mount' && query.getObserversCount() === 0,
      lastInputAt: cause === 'manual' ? this.#input.lastIntentAt : this.#input.lastActionAt,
    }
    this.#records.set(fetch, record)
    this.#history.add(record)
    fetch.promise.then(
      () => this.#end(fetch, 'success'),
      (error) =>
        isCancelledError(error)
          ? this.#end(fetch, 'cancelled')
          : this.#end(fetch, 'error', { error }),
    )
    this.#tell({ type: 'begun', record, query })
    return record
  }

  #timeAttempt(load: () => Promise<unknown>, fetch: Fetch): Promise<unknown> {
    const record = this.#recordOf(fetch)
    const attempt: RecordedAttempt = { startedAt: performance.now() }
    const isRetry = fetch.failureCount > record.retries
    record.retries = fetch.failureCount
    record.attempts.push(attempt)
    if (isRetry) this.#tell({ type: 'retried', record, query: fetch.query })
    const reply = load()
    reply.then(
      () => this.#endAttempt(attempt),
      (error) => fetch.isOver || this.#endAttempt(attempt, { error }),
    )
    return reply
  }

  #endAttempt(attempt: RecordedAttempt | undefined, failure?: { error: unknown }): void {
    if (!attempt || attempt.endedAt !== undefined || this.#stoppedAt !== undefined) return
    Object.assign(attempt, { endedAt: performance.now() }, failure)
  }

  #end(fetch: Fetch, status: FetchRecord['status'], failure?: { error: unknown }): void {
    const record = this.#records.get(fetch)
    if (record?.status !== 'pending' || this.#stoppedAt !== undefined) return
    const last = lastAttemptOf(record)
    this.#endAttempt(last, failure)
    record.status = status
    record.endedAt = status === 'success' && last ? last.endedAt : performance.now()
    this.#tell({ type: 'ended', record, query: fetch.query })
  }

  #tell(event: FetchEvent): void {
    if (event.record.id >= this.#firstKeptId) this.emit(event)
  }
}
