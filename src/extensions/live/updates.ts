import { type AnyQuery, currentFetch, type Fetch, writeData } from '../../core/hooks.js'
import type { QueryCacheNotifyEvent } from '../../core/index.js'
import { report } from '../../core/toolkit.js'
import type { LiveUpdater } from './live-options.js'
import { PacedQueue } from './paced-queue.js'

/** What has happened to a query. */
export type Action = Extract<QueryCacheNotifyEvent, { type: 'updated' }>['action']

interface Update {
  readonly updater: LiveUpdater<unknown>
  readonly version?: number
  /** Set once it has thrown, so that it is reported once. */
  hasFailed?: boolean
}

interface Owner {
  versionOf(): ((data: unknown) => number) | undefined
  /** An event could not be applied, so only a refetch can make the data whole. */
  onGap(): void
  /** Events have come, and have left the data as it was. */
  onIdleEvents(): void
}

/** So many are kept for a reply. After more, the reply is passed over, and another is fetched. */
const MOST_KEPT = 10_000

/** One query's events on their way into its data, and into the reply that is under way. */
export class Updates {
  readonly #query: AnyQuery
  readonly #owner: Owner
  readonly #queue = new PacedQueue<Update>((updates) => this.#write(updates))
  /** Those that the coming reply may lack, or `undefined` if there have been too many. */
  #kept: Array<Update> | undefined = []
  #wasLastReplyPassedOver = false
  #isFirstLoad = false
  /** The last data that is known to hold every kept event. */
  #amended: unknown
  #isStopped = false

  constructor(query: AnyQuery, owner: Owner) {
    this.#query = query
    this.#owner = owner
    const running = currentFetch(query)
    if (running) this.#follow(running)
  }

  add(updater: LiveUpdater<unknown>, version: number | undefined): void {
    this.#queue.push({ updater, version })
  }

  /** Takes the whole data as another tab has it, which holds every event so far. */
  replace(updater: LiveUpdater<unknown>, asOf: number): void {
    const { data, isInvalidated } = this.#query.state
    this.#kept = []
    this.#query.setData(updater(data), { manual: true, isInvalidated, updatedAt: asOf })
    if (currentFetch(this.#query)) this.#kept = [{ updater }]
  }

  onAction(action: Action): void {
    const fetch = currentFetch(this.#query)
    if (!fetch) return
    if (action.type === 'fetch') this.#follow(fetch)
    else if (this.#isFirstLoad) this.#amendPart()
  }

  /** Applies what is queued, now. */
  flush(): void {
    this.#queue.flush()
  }

  stop(): void {
    this.#isStopped = true
    this.#queue.clear()
    this.#kept = []
  }

  #write(updates: Array<Update>): void {
    const query = this.#query
    const { data, status } = query.state
    if (data === undefined || currentFetch(query)) this.#keep(updates)
    const next = data === undefined ? data : this.#apply(updates, data)
    if (next === data) return this.#owner.onIdleEvents()
    this.#store(next)
    // The write has cleared the error, and what the failed fetch was to bring is still missing.
    if (status === 'error') this.#owner.onGap()
  }

  #follow(fetch: Fetch): void {
    this.#isFirstLoad = this.#query.state.data === undefined
    // A request that leaves now sees all earlier events. Without data, none has shown yet.
    if (!this.#isFirstLoad || !this.#kept) this.#kept = []
    fetch.amendReply((reply) =>
      this.#isStopped || reply === undefined ? reply : this.#amend(reply),
    )
  }

  /** A first load may show its reply in parts, as `parallelPages` does. None may undo an event. */
  #amendPart(): void {
    const { data } = this.#query.state
    if (data === undefined || data === this.#amended || !this.#kept) return
    this.#amended = data
    const next = this.#apply(this.#kept, data)
    if (next !== data) this.#store(next)
  }

  /** Not `setData`: an updater keeps what it has not changed, and sharing by position would undo that. */
  #store(data: unknown): void {
    this.#amended = data
    writeData(this.#query, data)
  }

  #keep(updates: Array<Update>): void {
    if (!this.#kept || this.#kept.length + updates.length > MOST_KEPT) this.#kept = undefined
    else for (const update of updates) this.#kept.push(update)
  }

  #amend(reply: unknown): unknown {
    const kept = this.#kept
    const { data } = this.#query.state
    this.#kept = []
    if (!kept) this.#owner.onGap()
    // Never twice in a row, or a steady flood would keep out what only a reply can bring.
    const isPassedOver = !kept && data !== undefined && !this.#wasLastReplyPassedOver
    this.#wasLastReplyPassedOver = isPassedOver
    return isPassedOver ? data : this.#apply(kept ?? [], reply)
  }

  #apply(updates: Array<Update>, start: unknown): unknown {
    const versionOf = this.#owner.versionOf()
    let data = start
    for (const update of updates) {
      try {
        if (update.version !== undefined && versionOf && update.version <= versionOf(data)) continue
        const next = update.updater(data)
        if (next !== undefined) data = next
      } catch (cause) {
        if (update.hasFailed) continue
        update.hasFailed = true
        const message = `live: an event for ${this.#query.queryHash} was passed over, since its updater threw.`
        report(new Error(message, { cause }))
        this.#owner.onGap()
      }
    }
    return data
  }
}
