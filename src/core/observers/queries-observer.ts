import type { Query } from '../queries/query.js'
import { replaceEqualDeep } from '../queries/structural-sharing.js'
import { atEndOfBatch, batch } from '../runtime/notify.js'
import { subscribeToSnapshot } from '../runtime/renders.js'
import { Subscribable } from '../runtime/subscribable.js'
import type { QueryClient } from '../upper-types.js'
import type {
  AnyObserverOptions,
  DefaultedQueryObserverOptions,
  QueryObserverOptions,
} from './observer-options.js'
import { QueryObserver } from './query-observer.js'
import type { QueryObserverResult } from './query-result.js'
import { createTracker } from './read-tracker.js'

type Results = Array<QueryObserverResult>
type Combine<Combined> = (results: Results) => Combined

export interface QueriesObserverOptions<Combined = Results> {
  /** Turns the list of results into one value, which keeps its identity while it is equal. */
  combine?: Combine<Combined>
}

const sameItems = (a: Array<unknown>, b: Array<unknown>): boolean =>
  a.length === b.length && a.every((item, i) => item === b[i])

/** Follows a list of queries, which may be empty and may change. */
export class QueriesObserver<Combined = Results> extends Subscribable<(results: Results) => void> {
  readonly #client: QueryClient
  readonly #tracker = createTracker()
  #observers: Array<QueryObserver> = []
  #positions = new Map<QueryObserver, number>()
  /** Observers that a render made for queries which are not set yet. */
  #expected: Array<QueryObserver> = []
  /** Changed in place, one result at a time. `#snapshot` is the copy that users get. */
  #results: Results = []
  #snapshot?: Results
  #combine?: Combine<Combined>
  #memo?: { results: Results; combine: Combine<Combined> | undefined; value: Combined }
  #isNotifying = false
  readonly #deferred = new Set<() => void>()

  constructor(
    client: QueryClient,
    queries: Array<AnyObserverOptions>,
    options?: QueriesObserverOptions<Combined>,
  ) {
    super()
    this.#client = client
    this.setQueries(queries, options)
  }

  /**
   * Like `subscribe`, for a UI: however many results change before the next scheduled
   * notification, `combine` runs once, and `onChange` only if the combined value is another.
   */
  subscribeDeferred(onChange: () => void): () => void {
    let seen = this.#memo?.value
    return subscribeToSnapshot(
      (listener) => {
        this.#deferred.add(listener)
        const unsubscribe = this.subscribe(listener)
        return () => {
          this.#deferred.delete(listener)
          unsubscribe()
        }
      },
      () => {
        if (this.#hasNewsSince(seen)) onChange()
        seen = this.#memo?.value
      },
    )
  }

  setOptions(
    options: { queries: Array<AnyObserverOptions> } & QueriesObserverOptions<Combined>,
  ): void {
    this.setQueries(options.queries, options)
  }

  setQueries(
    queries: Array<QueryObserverOptions>,
    options?: QueriesObserverOptions<Combined>,
  ): void {
    this.#combine = options?.combine
    batch(() => {
      const defaulted = queries.map((query) => this.#client.defaultQueryOptions(query))
      const previous = this.#observers
      const observers = this.#observersFor(defaulted)
      observers.forEach((observer, i) => observer.setOptions(defaulted[i]!))
      this.#expected = []

      this.#observers = observers
      const results = this.#latestResults()
      if (!sameItems(results, this.#results)) {
        this.#results = results
        this.#changed()
      }
      if (observers === previous) return

      const known = this.#positions
      this.#positions = new Map(observers.map((observer, i) => [observer, i]))
      if (!this.hasListeners()) return
      for (const observer of previous) if (!this.#positions.has(observer)) observer.destroy()
      for (const observer of observers) if (!known.has(observer)) this.#watch(observer)
    })
  }

  getCurrentResult(): Results {
    return (this.#snapshot ??= this.#results.slice())
  }

  /** What `combine` makes of the current results, or those results if there is no `combine`. */
  getCombinedResult(): Combined {
    const results = this.#latestResults()
    return this.#combined(results, this.#combine, () => this.#track(this.#observers, results))
  }

  getQueries(): Array<Query> {
    return this.#observers.map((observer) => observer.getCurrentQuery())
  }

  getObservers(): Array<QueryObserver> {
    return this.#observers
  }

  /** The results that these queries will give once they are set. For rendering ahead of that. */
  getOptimisticResult(
    queries: Array<QueryObserverOptions>,
    combine: Combine<Combined> | undefined,
  ): [
    rawResult: Results,
    combineResult: (results?: Results) => Combined,
    trackResult: () => Results,
  ] {
    const defaulted = queries.map((query) => this.#client.defaultQueryOptions(query))
    const observers = (this.#expected = this.#observersFor(defaulted))
    const results = observers.map((observer, i) => observer.getOptimisticResult(defaulted[i]!))
    return [
      results,
      (tracked = results) => this.#combined(results, combine, () => tracked),
      () => this.#track(observers, results),
    ]
  }

  /** Removes every listener, and lets go of the queries. */
  destroy(): void {
    this.listeners.clear()
    this.#deferred.clear()
    for (const observer of this.#observers) observer.destroy()
  }

  protected override onFirstListener(): void {
    batch(() => {
      for (const observer of this.#observers) this.#watch(observer)
    })
  }

  protected override onNoListeners(): void {
    this.destroy()
  }

  /** An observer for each query: the one that its key has already, wherever that stood. */
  #observersFor(queries: Array<DefaultedQueryObserverOptions>): Array<QueryObserver> {
    const hashOf = (observer: QueryObserver): string => observer.options.queryHash!
    for (const list of [this.#observers, this.#expected]) {
      const fits = (query: AnyObserverOptions, i: number) => query.queryHash === hashOf(list[i]!)
      if (list.length === queries.length && queries.every(fits)) return list
    }
    const spare = new Map<string, Array<QueryObserver>>()
    for (const observer of new Set([...this.#observers, ...this.#expected])) {
      const hash = hashOf(observer)
      if (!spare.get(hash)?.push(observer)) spare.set(hash, [observer])
    }
    return queries.map((options) => {
      const observer =
        spare.get(options.queryHash)?.shift() ?? new QueryObserver(this.#client, options)
      observer.readTracker = this.#tracker
      return observer
    })
  }

  #watch(observer: QueryObserver): void {
    observer.subscribe((result) => {
      const position = this.#positions.get(observer)
      if (position === undefined) return
      this.#results[position] = result
      this.#changed()
    })
  }

  /** Unlike `#results`, these have the changes that no listener asked to hear of. */
  #latestResults(): Results {
    return this.#observers.map((observer) => observer.getCurrentResult())
  }

  #changed(): void {
    this.#snapshot = undefined
    for (const listener of this.#deferred) listener()
    if (this.#isNotifying || this.listeners.size === this.#deferred.size) return
    this.#isNotifying = true
    const seen = this.#memo?.value
    atEndOfBatch(() => {
      this.#isNotifying = false
      if (this.#hasNewsSince(seen)) this.emit(this.getCurrentResult())
    })
  }

  #hasNewsSince(seen: Combined | undefined): boolean {
    // With suspense, `combine` is promised data, so it must not run before the render has waited.
    const mustWait = (observer: QueryObserver): boolean =>
      !!observer.options.suspense && observer.getCurrentResult().data === undefined
    if (!this.#combine || !this.#memo || this.#observers.some(mustWait)) return true
    try {
      return this.getCombinedResult() !== seen
    } catch {
      // Whoever reads the combined value next meets the error, where a boundary can catch it.
      return true
    }
  }

  #track(observers: Array<QueryObserver>, results: Results): Results {
    return results.map((result, i) => {
      const observer = observers[i]!
      return observer.options.notifyOnChangeProps ? result : observer.trackResult(result)
    })
  }

  #combined(
    results: Results,
    combine: Combine<Combined> | undefined,
    input: () => Results,
  ): Combined {
    const memo = this.#memo
    if (memo && memo.combine === combine && sameItems(memo.results, results)) return memo.value
    const value = combine ? replaceEqualDeep(memo?.value, combine(input())) : (input() as Combined)
    this.#memo = { results, combine, value }
    return value
  }
}
