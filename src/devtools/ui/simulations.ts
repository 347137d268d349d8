import {
  noop,
  onlineManager,
  type Query,
  type QueryClient,
  type QueryState,
} from '../../core/index.js'
import { interceptFetches } from '../../core/hooks.js'

interface ForcedError {
  error: Error
  before: Partial<QueryState>
}

/** The states that the inspector forces on an app. `stop` undoes all of them. */
export class Simulations {
  readonly #held = new Map<Query, { before: QueryState; waiting: Array<() => void> }>()
  readonly #failed = new Map<Query, ForcedError>()
  readonly #removers: Array<() => void>
  #hasCutNetwork = false

  constructor(client: QueryClient) {
    const cache = client.getQueryCache()
    this.#removers = [
      interceptFetches(client, (load, fetch) => {
        const hold = this.#held.get(fetch.query)
        if (!hold) return load()
        return new Promise((resolve) => {
          hold.waiting.push(() => fetch.isOver || resolve(load()))
        })
      }),
      cache.subscribe(({ type, query }) => {
        if (type !== 'removed') return
        this.#held.delete(query)
        this.#failed.delete(query)
      }),
    ]
  }

  isLoading(query: Query): boolean {
    return this.#held.has(query)
  }

  isFailing(query: Query): boolean {
    return query.state.status === 'error' && query.state.error === this.#failed.get(query)?.error
  }

  /** Takes the data away and holds back every fetch, so that Suspense has something to wait for. */
  forceLoading(query: Query): void {
    this.restore(query)
    void query.cancel({ revert: true })
    this.#held.set(query, { before: query.state, waiting: [] })
    query.setState({ data: undefined, error: null, status: 'pending' })
    query.fetch().catch(noop)
  }

  forceError(query: Query, error: Error): void {
    this.restore(query)
    void query.cancel({ revert: true })
    const { data, status, errorUpdateCount } = query.state
    // A suspending reader keeps showing its data, and throws to its boundary only without any.
    const hidesData = query.observers.some((observer) => observer.options.suspense)
    const before = { status, error: query.state.error, ...(hidesData && { data }) }
    this.#failed.set(query, { error, before })
    query.setState({
      ...(hidesData && { data: undefined }),
      status: 'error',
      error,
      errorUpdatedAt: Date.now(),
      errorUpdateCount: errorUpdateCount + 1,
    })
  }

  restore(query: Query): void {
    if (this.isFailing(query)) query.setState(this.#failed.get(query)!.before)
    this.#failed.delete(query)

    const hold = this.#held.get(query)
    if (!hold) return
    this.#held.delete(query)
    const { data, error, status } = hold.before
    if (query.state.data === undefined) query.setState({ data, error, status })
    if (typeof query.options.queryFn === 'function') for (const resume of hold.waiting) resume()
    else void query.cancel({ revert: true })
  }

  setOffline(isOffline: boolean): void {
    this.#hasCutNetwork = isOffline
    onlineManager.setOnline(!isOffline)
  }

  stop(): void {
    for (const query of [...this.#held.keys(), ...this.#failed.keys()]) this.restore(query)
    for (const remove of this.#removers) remove()
    if (this.#hasCutNetwork) this.setOffline(false)
  }
}
