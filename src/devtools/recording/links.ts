import type { FetchRecord } from './fetch-record.js'
import { arePagesOfOneList } from './key-shapes.js'
import type { Activity, Download, PageActivity } from './page-activity.js'

/** How a fetch came to wait for the one before it. */
export type LinkKind = 'dependent' | 'child' | 'lazy' | 'suspense' | 'sequence'

export interface Link {
  kind: LinkKind
  previous: FetchRecord
  /** The scripts that were downloaded between the two fetches, in order. */
  scripts: Download[]
}

type EndedFetch = FetchRecord & Activity

/** The idle time that a framework may take to render a reply and start the next fetch. */
export const defaultMaxGapMs = 100
/** React keeps a Suspense fallback up this long, and a child's effects wait for it. */
const fallbackMs = 300
/** Input this soon after a fetch began is the rest of the gesture that began it. */
const gestureMs = 50
/** Browsers round a download's times apart from `performance.now()`. */
const roundingMs = 2

const firstLoadCauses = ['mount', 'key', 'enabled', 'manual']

function isFirstLoad(fetch: FetchRecord): boolean {
  return fetch.isFirst && fetch.status !== 'cancelled' && firstLoadCauses.includes(fetch.cause)
}

/** The index of the last entry that had ended by `time`, or -1. */
function lastEndedBy(entries: Activity[], time: number): number {
  let [low, high] = [0, entries.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (entries[middle]!.endedAt <= time) low = middle + 1
    else high = middle
  }
  return low - 1
}

function kindOf(fetch: FetchRecord, scripts: Download[]): LinkKind {
  if (fetch.cause === 'enabled' || fetch.cause === 'key') return 'dependent'
  if (scripts.length > 0) return 'lazy'
  if (fetch.cause === 'manual') return 'sequence'
  return fetch.isSuspended ? 'suspense' : 'child'
}

class LinkFinder {
  readonly #replies: EndedFetch[]
  readonly #page: PageActivity
  readonly #maxGapMs: number

  constructor(firstLoads: FetchRecord[], page: PageActivity, maxGapMs: number) {
    this.#page = page
    this.#maxGapMs = maxGapMs
    this.#replies = firstLoads
      .filter((fetch): fetch is EndedFetch => fetch.status === 'success')
      .sort((a, b) => a.endedAt - b.endedAt)
  }

  linkOf(fetch: FetchRecord): Link | undefined {
    const { previous, scripts } = this.#traceBack(fetch)
    if (!previous || arePagesOfOneList(previous, fetch)) return undefined
    const followsInput =
      fetch.lastInputAt >= Math.min(previous.startedAt + gestureMs, previous.endedAt)
    return followsInput ? undefined : { kind: kindOf(fetch, scripts), previous, scripts }
  }

  /** Walks from a fetch's start, through any script downloads, to the reply that set them off. */
  #traceBack(fetch: FetchRecord): { previous?: EndedFetch; scripts: Download[] } {
    const direct = this.#replyJustBefore(fetch.startedAt, fetch)
    const scripts: Download[] = []
    let previous = direct
    let time = fetch.startedAt
    for (let index = lastEndedBy(this.#page.scripts, time + roundingMs); index >= 0; index--) {
      const script = this.#page.scripts[index]!
      // A reply that came after the script, or before it was asked for, is the nearer cause.
      if (previous && (previous.endedAt > script.endedAt || scripts.length > 0)) break
      if (!this.#isReactionTo(script, time, true)) break
      scripts.unshift(script)
      time = Math.min(time, script.startedAt + roundingMs)
      previous = this.#replyJustBefore(time, fetch)
    }
    return previous ? { previous, scripts } : { previous: direct, scripts: [] }
  }

  #replyJustBefore(time: number, fetch: FetchRecord): EndedFetch | undefined {
    let index = lastEndedBy(this.#replies, time)
    // On a coarse or fake clock, a later fetch can seem to end before this one began.
    while (index >= 0 && this.#replies[index]!.id >= fetch.id) index--
    const reply = this.#replies[index]
    return reply && this.#isReactionTo(reply, time, reply.isSuspended) ? reply : undefined
  }

  /** A fallback goes up once the render that started the wait is over, which may take long. */
  #fallbackEnd({ startedAt }: Activity): number {
    const { longTasks } = this.#page
    const task = longTasks[lastEndedBy(longTasks, startedAt) + 1]
    return (task && task.startedAt <= startedAt ? task.endedAt : startedAt) + fallbackMs
  }

  #isReactionTo(cause: Activity, time: number, showsFallback: boolean): boolean {
    const readyAt = Math.max(cause.endedAt, showsFallback ? this.#fallbackEnd(cause) : 0)
    const { longTasks } = this.#page
    let idleMs = time - readyAt
    for (let index = lastEndedBy(longTasks, readyAt) + 1; index < longTasks.length; index++) {
      const task = longTasks[index]!
      if (task.startedAt >= time) break
      idleMs -= Math.min(task.endedAt, time) - Math.max(task.startedAt, readyAt)
    }
    return idleMs <= this.#maxGapMs
  }
}

/** For each first fetch that began only as another ended, that other fetch and the reason. */
export function findLinks(
  fetches: FetchRecord[],
  page: PageActivity,
  maxGapMs: number,
): Map<FetchRecord, Link> {
  const firstLoads = fetches.filter(isFirstLoad)
  const finder = new LinkFinder(firstLoads, page, maxGapMs)
  const links = new Map<FetchRecord, Link>()
  for (const fetch of firstLoads) {
    const link = finder.linkOf(fetch)
    if (link) links.set(fetch, link)
  }
  return links
}
