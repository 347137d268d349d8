import type { Query, QueryClient } from '../../core/index.js'
import { staleTimeOf } from '../../core/toolkit.js'
import type { FetchLog } from './fetch-log.js'
import { lastAttemptOf, type FetchRecord } from './fetch-record.js'
import { History } from './history.js'
import { prefixOf } from './key-shapes.js'

export interface PrefixUsage {
  prefix: string
  /** Attempts, so a retry is a request. */
  requests: number
  medianMs: number | undefined
  /** How often a component asked for a key. */
  reads: number
  /** Reads that found data at once. */
  hits: number
  /** Hits whose data was fresh, which needed no request. */
  freshHits: number
}

type Tally = Omit<PrefixUsage, 'medianMs'> & { latencies: History<number> }
type Observer = Query['observers'][number]

const prefixesKept = 500
const latenciesKept = 200

function median(values: number[]): number | undefined {
  if (values.length === 0) return undefined
  values.sort((a, b) => a - b)
  return (values[(values.length - 1) >> 1]! + values[values.length >> 1]!) / 2
}

/** Counts, for each key prefix, what the network and the cache delivered. */
export class CacheUsage {
  readonly stop: () => void
  readonly #tallies = new Map<string, Tally>()
  /** StrictMode subscribes an observer twice; that is one read. */
  readonly #lastRead = new WeakMap<Observer, Query>()
  /** A suspended reader subscribes only once it has the data, and would pass for a hit. */
  readonly #awaitedBySuspense = new WeakSet<Query>()

  constructor(client: QueryClient, log: FetchLog) {
    log.subscribe(({ record, query }) => this.#countFetch(record, query))
    const cache = client.getQueryCache()
    for (const query of cache.getAll()) {
      if (query.state.data !== undefined) continue
      for (const observer of query.observers) this.#countRead(observer, query)
    }
    this.stop = cache.subscribe((event) => {
      if (event.type === 'observerAdded') this.#countRead(event.observer, event.query)
    })
  }

  byPrefix(): PrefixUsage[] {
    return [...this.#tallies.values()].map(({ latencies, ...counts }) => ({
      ...counts,
      medianMs: median(latencies.toArray()),
    }))
  }

  clear(): void {
    this.#tallies.clear()
  }

  #countFetch(fetch: FetchRecord, query: Query): void {
    if (fetch.status === 'pending') return
    if (fetch.isSuspended && query.getObserversCount() === 0) this.#awaitedBySuspense.add(query)
    const tally = this.#tallyOf(query)
    tally.requests += fetch.attempts.length
    const reply = lastAttemptOf(fetch)
    if (fetch.status === 'success' && reply?.endedAt !== undefined) {
      tally.latencies.add(reply.endedAt - reply.startedAt)
    }
  }

  #countRead(observer: Observer, query: Query): void {
    if (this.#lastRead.get(observer) === query) return
    const hasWaited = this.#awaitedBySuspense.delete(query) || query.state.data === undefined
    if (query.state.data === undefined && !query.isActive()) return
    this.#lastRead.set(observer, query)
    const tally = this.#tallyOf(query)
    tally.reads++
    if (hasWaited) return
    tally.hits++
    if (!query.isStaleByTime(staleTimeOf(observer.options, query))) tally.freshHits++
  }

  #tallyOf(query: Query): Tally {
    const prefix = prefixOf(query.queryKey)
    const tally = this.#tallies.get(prefix) ?? {
      prefix,
      requests: 0,
      reads: 0,
      hits: 0,
      freshHits: 0,
      latencies: new History<number>(latenciesKept),
    }
    // Putting it back last leaves the prefix that was used longest ago first.
    this.#tallies.delete(prefix)
    this.#tallies.set(prefix, tally)
    if (this.#tallies.size > prefixesKept) this.#tallies.delete(this.#tallies.keys().next().value!)
    return tally
  }
}
