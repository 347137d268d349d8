import type { AnyQuery, Fetch, FetchInterceptor } from '../../core/hooks.js'
import { liveQueries } from '../common/live-queries.js'
import { takeTurn } from './fetch-turn.js'
import type { SharedData, Wanted } from './messages.js'
import { resourceName } from '../common/platform.js'
import type { QueryHistory } from './query-history.js'
import type { Sharing } from './sharing.js'

interface Attempt {
  readonly fetch: Fetch
  /** A reply that was asked for before this time does not answer it. */
  readonly notBefore: number
  readonly ending: AbortController
  readonly answer: (data: unknown) => void
  readonly goAlone: () => void
}

/** A `refetch()` replaces a running fetch, so it cannot join another tab's either. */
const wantsNewRequest = ({ cause, fetchOptions }: Fetch): boolean =>
  cause === 'manual' && !!fetchOptions.cancelRefetch

/** How recently another tab's data must have been updated to spare a first load. */
function freshSince(fetch: Fetch): number {
  const { query } = fetch
  if (query.state.data !== undefined || wantsNewRequest(fetch)) return Infinity
  const { staleTime: option } = query.options as { staleTime?: unknown }
  const staleTime = typeof option === 'function' ? option(query) : option
  if (staleTime === 'static') return -Infinity
  return staleTime > 0 ? Date.now() - staleTime : Infinity
}

function wantedBy(fetch: Fetch, { isOldNews, invalidatedAt }: QueryHistory): Wanted {
  return fetch.cause === 'invalidation' && isOldNews
    ? { updatedAfter: -Infinity, requestedSince: invalidatedAt }
    : { updatedAfter: freshSince(fetch), requestedSince: 0 }
}

/** Lets one tab at a time fetch a query, and answers the others' fetches with its reply. */
export class SharedFetches {
  readonly #sharing: Sharing
  readonly #attempts = new Map<AnyQuery, Attempt>()
  readonly #requestTimes = new WeakMap<Fetch, number>()
  readonly #borrowed = new WeakMap<Fetch, SharedData>()

  constructor(sharing: Sharing) {
    this.#sharing = sharing
  }

  readonly interceptor: FetchInterceptor = async (load, fetch) => {
    const { query } = fetch
    // Which page comes next depends on the pages that this tab has.
    if (fetch.direction || !this.#sharing.isShared(query)) return load()
    if (fetch.isOver || liveQueries.has(query)) return load()
    if (!this.#sharing.link.isPresent) return load()

    const ending = new AbortController()
    const end = (): void => {
      ending.abort()
      if (this.#attempts.get(query)?.ending === ending) this.#attempts.delete(query)
    }
    // The turn outlasts `load`, so that the reply is posted before the next tab gets the lock.
    fetch.promise.then(end, end)
    this.#attempts.get(query)?.ending.abort()

    return new Promise((answer, fail) => {
      const notBefore = wantsNewRequest(fetch) ? this.#sharing.clock.now() : 0
      let hasLoaded = false
      const goAlone = (): void => {
        if (hasLoaded || ending.signal.aborted || this.#borrowed.has(fetch)) return
        hasLoaded = true
        if (!fetch.isPartial) this.#requestTimes.set(fetch, this.#sharing.clock.now())
        load().then(answer, (error) => {
          end()
          fail(error)
        })
      }
      this.#attempts.set(query, { fetch, notBefore, ending, answer, goAlone })
      this.#awaitTurn(fetch, ending.signal).then(goAlone, goAlone)
    })
  }

  /** Answers this tab's fetch with another tab's reply, if there is one that it answers. */
  offer(query: AnyQuery, shared: SharedData, data: unknown): boolean {
    const attempt = this.#attempts.get(query)
    if (!attempt || attempt.fetch.isOver || shared.isInvalidated) return false
    const { invalidatedAt } = this.#sharing.histories.of(query)
    if ((shared.requestedAt ?? -1) < Math.max(attempt.notBefore, invalidatedAt)) return false
    attempt.fetch.markCurrent()
    this.#borrowed.set(attempt.fetch, shared)
    attempt.answer(data)
    return true
  }

  /** Whether the query is being fetched, with a request that has left since that time or has yet to. */
  isFetchingSince(query: AnyQuery, time: number): boolean {
    const fetch = this.#attempts.get(query)?.fetch
    if (!fetch || fetch.isOver || fetch.isOutdated || fetch.isPartial) return false
    return !this.#borrowed.has(fetch) && (this.#requestTimes.get(fetch) ?? Infinity) >= time
  }

  /** The other tab's reply that answered a fetch. */
  borrowedBy(fetch: Fetch): SharedData | undefined {
    return this.#borrowed.get(fetch)
  }

  requestTimeOf(fetch: Fetch): number | undefined {
    return this.#requestTimes.get(fetch)
  }

  /** Gives up every turn, and lets the fetches that wait for another tab go on by themselves. */
  leaveTurns(): void {
    for (const attempt of this.#attempts.values()) {
      attempt.goAlone()
      attempt.ending.abort()
    }
  }

  async #awaitTurn(fetch: Fetch, until: AbortSignal): Promise<void> {
    const { name, takeoverMs, link, histories } = this.#sharing
    const { queryHash } = fetch.query
    const hadToWait = await takeTurn(resourceName('fetch', name, queryHash), takeoverMs, until)
    const wanted = wantedBy(fetch, histories.of(fetch.query))
    if (hadToWait || wanted.updatedAfter < Infinity) await link.rollCall(queryHash, wanted)
  }
}
