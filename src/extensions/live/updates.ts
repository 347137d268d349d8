import { type AnyQuery, currentFetch, type Fetch } from '../../core/hooks.js'
import { after, report } from '../../core/toolkit.js'
import type { LiveUpdater } from './live-options.js'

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
}

/** Under a stream of events, the data is written this often. A lone event does not wait. */
const WRITE_EVERY_MS = 50
const PROMPT_WRITES = 3
/** At so many, updates are written without waiting, as in a tab whose timers are throttled. */
const MOST_QUEUED = 5000
/** So many are kept for a reply. After more, the reply is passed over, and another is fetched. */
const MOST_KEPT = 10_000

/** One query's events on their way into its data, and into the reply that is under way. */
export class Updates {
  readonly #query: AnyQuery
  readonly #owner: Owner
  #queue: Array<Update> = []
  /** Those that the coming reply may lack, or `undefined` if there have been too many. */
  #kept: Array<Update> | undefined = []
  #wasLastReplyPassedOver = false
  #lastWriteAt = -Infinity
  #writesInARow = 0
  #cancelWait?: () => void
  #isStopped = false

  constructor(query: AnyQuery, owner: Owner) {
    this.#query = query
    this.#owner = owner
    const running = currentFetch(query)
    if (running) this.onFetch(running)
  }

  add(updater: LiveUpdater<unknown>, version: number | undefined): void {
    const count = this.#queue.push({ updater, version })
    if (count === 1) this.#scheduleWrite()
    else if (count >= MOST_QUEUED) this.write()
  }

  /** Takes the whole data as another tab has it. */
  replace(data: unknown): void {
    this.#kept = currentFetch(this.#query) ? [{ updater: () => data }] : []
    this.#query.setData(data, { manual: true })
  }

  onFetch(fetch: Fetch): void {
    // A request that leaves now sees all earlier events. Without data, none has shown yet.
    if (this.#query.state.data !== undefined || !this.#kept) this.#kept = []
    fetch.amendReply((reply) =>
      this.#isStopped || reply === undefined ? reply : this.#amend(reply),
    )
  }

  /** Applies what is queued, in one write. */
  readonly write = (): void => {
    this.#cancelWait?.()
    const updates = this.#queue
    if (!updates.length || this.#isStopped) return
    this.#queue = []
    this.#lastWriteAt = Date.now()
    const query = this.#query
    const { data, dataUpdateCount } = query.state
    if (data === undefined || currentFetch(query)) this.#keep(updates)
    const next = data === undefined ? data : this.#apply(updates, data)
    if (next === data) return
    // Not `setData`: an updater keeps what it has not changed, and sharing by position would undo that.
    query.setState({ data: next, dataUpdatedAt: Date.now(), dataUpdateCount: dataUpdateCount + 1 })
  }

  stop(): void {
    this.#isStopped = true
    this.#cancelWait?.()
    this.#queue = []
    this.#kept = []
  }

  #scheduleWrite(): void {
    const isStream = Math.abs(Date.now() - this.#lastWriteAt) < WRITE_EVERY_MS
    this.#writesInARow = isStream ? this.#writesInARow + 1 : 0
    if (this.#writesInARow < PROMPT_WRITES) void Promise.resolve().then(this.write)
    else this.#cancelWait = after(WRITE_EVERY_MS, this.write)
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
