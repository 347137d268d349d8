import type { Query, QueryClient, QueryKey } from '../../core/index.js'
import { guarded, isEnabled, staleTimeOf } from '../../core/toolkit.js'
import type { FetchEvent, FetchLog } from './fetch-log.js'
import { lastAttemptOf } from './fetch-record.js'
import { History } from './history.js'
import { prefixOf } from './key-shapes.js'

/** A read is an enabled observer coming to a key. Each is one of `fresh`, `stale` and `missing`. */
export interface PrefixUsage {
  prefix: string
  /** Fetches that began, whatever their cause and their outcome. */
  fetches: number
  /** Attempts after a fetch's first. */
  retries: number
  /** Of the attempts that succeeded. */
  medianMs: number | undefined
  /** Reads that found data within their `staleTime`. */
  fresh: number
  /** Reads that found older or invalidated data. */
  stale: number
  /** Reads that found no data. */
  missing: number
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

function isReading(observer: Observer, query: Query): boolean {
  return observer.hasListeners() && !!guarded(() => isEnabled(observer.options, query))
}

/** Counts, for each key prefix, what the network and the cache delivered. */
export class CacheUsage {
  readonly stop: () => void
  readonly #tallies = new Map<string, Tally>()
  /** StrictMode subscribes an observer twice, and a render sets its options anew: one read. */
  readonly #lastRead = new WeakMap<Observer, Query>()
  /** A suspended reader subscribes only once it has the data, and would seem to have found it. */
  readonly #awaitedBySuspense = new WeakSet<Query>()

  constructor(client: QueryClient, log: FetchLog) {
    const cache = client.getQueryCache()
    for (const { queryKey } of log.fetches()) this.#tallyOf(queryKey).fetches++
    for (const query of cache.getAll()) this.#takeUpReaders(query)
    log.subscribe((event) => this.#countFetch(event))
    this.stop = cache.subscribe((event) => {
      if (event.type === 'observerAdded' || event.type === 'observerOptionsUpdated') {
        this.#countRead(event.observer, event.query)
      }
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

  /** What an earlier reader found is known only if it is still waiting. */
  #takeUpReaders(query: Query): void {
    for (const observer of query.observers) {
      if (query.state.data === undefined) this.#countRead(observer, query)
      else if (isReading(observer, query)) this.#lastRead.set(observer, query)
    }
  }

  #countFetch({ type, record, query }: FetchEvent): void {
    const tally = this.#tallyOf(record.queryKey)
    if (type === 'begun') tally.fetches++
    if (type === 'retried') tally.retries++
    if (type !== 'ended' || record.status !== 'success') return
    if (record.isSuspended && record.isFirst && query.getObserversCount() === 0) {
      this.#awaitedBySuspense.add(query)
    }
    const reply = lastAttemptOf(record)
    if (reply?.endedAt !== undefined) tally.latencies.add(reply.endedAt - reply.startedAt)
  }

  #countRead(observer: Observer, query: Query): void {
    if (this.#lastRead.get(observer) === query || !isReading(observer, query)) return
    this.#lastRead.set(observer, query)
    this.#tallyOf(query.queryKey)[this.#foundBy(observer, query)]++
  }

  #foundBy(observer: Observer, query: Query): 'fresh' | 'stale' | 'missing' {
    if (this.#awaitedBySuspense.has(query)) {
      // All who waited subscribe in one commit.
      void Promise.resolve().then(() => this.#awaitedBySuspense.delete(query))
      return 'missing'
    }
    if (query.state.data === undefined) return 'missing'
    return query.isStaleByTime(staleTimeOf(observer.options, query)) ? 'stale' : 'fresh'
  }

  #tallyOf(queryKey: QueryKey): Tally {
    const prefix = prefixOf(queryKey)
    const tally = this.#tallies.get(prefix) ?? {
      prefix,
      fetches: 0,
      retries: 0,
      fresh: 0,
      stale: 0,
      missing: 0,
      latencies: new History<number>(latenciesKept),
    }
    // Putting it back last leaves the prefix that was used longest ago first.
    this.#tallies.delete(prefix)
    this.#tallies.set(prefix, tally)
    if (this.#tallies.size > prefixesKept) this.#tallies.delete(this.#tallies.keys().next().value!)
    return tally
  }
}
