// A suspended component observes nothing, so its data must be kept until React renders it again.
import type {
  DefaultedQueryObserverOptions,
  QueryClient,
  QueryObserver,
  StaleTime,
} from '../../../core/index.js'
import type { QueryErrorResetBoundaryValue } from '../context/reset-switch.js'

/** How long React may take to resume a component, or to get through one attempt at a render. */
const RESUME_MS = 1000

const untilResumed = (time: StaleTime = 0) => (time === 'static' ? time : Math.max(time, RESUME_MS))

/** Keeps a reply fresh and cached until the component that waited for it has mounted. */
export function withTimeToResume(
  options: DefaultedQueryObserverOptions,
): DefaultedQueryObserverOptions {
  const { staleTime, gcTime } = options
  return {
    ...options,
    staleTime:
      typeof staleTime === 'function'
        ? (query) => untilResumed(staleTime(query))
        : untilResumed(staleTime),
    gcTime: gcTime === undefined ? gcTime : Math.max(gcTime, RESUME_MS),
  }
}

/**
 * The queries that suspending hooks read at about one time. While the render waits for one, all are
 * kept. Otherwise two that are slower than their `gcTime` would evict each other for ever.
 */
class RenderAttempt {
  readonly startedAt = Date.now()
  readonly #client: QueryClient
  readonly #toKeep = new Set<string>()
  readonly #releases = new Map<string, () => void>()
  #waits = 0

  constructor(client: QueryClient) {
    this.#client = client
  }

  read(queryHash: string): void {
    if (this.#releases.has(queryHash)) return
    this.#toKeep.add(queryHash)
    if (this.#waits) this.#keep(queryHash)
  }

  async waitFor(fetched: Promise<unknown>): Promise<void> {
    this.#waits++
    for (const queryHash of this.#toKeep) this.#keep(queryHash)
    await fetched
    this.#waits--
    if (this.#waits) return
    for (const release of this.#releases.values()) release()
    this.#releases.clear()
  }

  #keep(queryHash: string): void {
    const query = this.#client.getQueryCache().get(queryHash)
    // The hook has yet to make the entry. It is kept when the hook waits for it.
    if (!query) return
    this.#toKeep.delete(queryHash)
    this.#releases.set(queryHash, query.retain())
  }
}

const attempts = /* @__PURE__ */ new WeakMap<QueryClient, RenderAttempt>()

function currentAttempt(client: QueryClient): RenderAttempt {
  const latest = attempts.get(client)
  if (latest && Date.now() - latest.startedAt < RESUME_MS) return latest
  const attempt = new RenderAttempt(client)
  attempts.set(client, attempt)
  return attempt
}

/** Notes that a suspending hook needs this query, should its render have to wait for another. */
export function keepWhileSuspended(client: QueryClient, queryHash: string): void {
  currentAttempt(client).read(queryHash)
}

/** Fetches for a hook that suspends. It never rejects: the next render finds the error. */
export function fetchForSuspense(
  client: QueryClient,
  observer: QueryObserver,
  options: DefaultedQueryObserverOptions,
  boundary: QueryErrorResetBoundaryValue,
): Promise<unknown> {
  const fetched = observer.fetchOptimistic(options).catch(boundary.clearReset)
  void currentAttempt(client).waitFor(fetched)
  return fetched
}
