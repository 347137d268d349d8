import { noop, type QueryClient } from '../../core/index.js'
import {
  type AnyQuery,
  currentFetch,
  type Fetch,
  type FetchInterceptor,
  invalidate,
  isCached,
  type Session,
  shownData,
} from '../../core/hooks.js'
import { after, guarded, resolve } from '../../core/toolkit.js'
import { lastAnswerFor } from '../common/answer-times.js'
import { knownIdsOf } from '../common/known-ids.js'
import { versionedQueries } from '../common/live-queries.js'
import { replaceIds } from '../common/real-ids.js'
import { combine } from './combine.js'
import type { EditStack } from './edit-stack.js'
import { share } from './layer.js'
import { isTwin } from './rows.js'

/** How long a reply or a next page waits for a pause in the writes. */
const PATIENCE_MS = 1000

/** A query's time without a reply that could go into the cache as it was. */
interface Drought {
  isLong: boolean
  /** Takes in the newest reply that was kept out. */
  takeReply?: () => void
  cancelTimer: () => void
}

/**
 * Keeps a client's fetches and its optimistic writes apart.
 *
 * A reply to a fetch that overlapped a sent write may or may not contain it: under the edit it
 * could show the change twice, and in place of the edit it could lose it. So it stays out of the
 * cache, and the query is fetched again once its writes are answered. Making the fetch wait instead
 * would deadlock a `mutationFn` that awaits the query. If the writes go on, the parts of the reply
 * that they have not touched are taken in.
 */
export class FetchGuard {
  readonly #client: QueryClient
  readonly #session: Session
  readonly #stacks: ReadonlyMap<AnyQuery, EditStack>
  /** The queries that are to be refetched after their last write. */
  readonly #owed = new WeakSet<AnyQuery>()
  readonly #droughts = new WeakMap<AnyQuery, Drought>()
  readonly #restartedPages = new WeakSet<object>()
  readonly #waitingPages = new Set<() => void>()

  constructor(client: QueryClient, session: Session, stacks: ReadonlyMap<AnyQuery, EditStack>) {
    this.#client = client
    this.#session = session
    this.#stacks = stacks
  }

  /** A write to the query has left. */
  onSent(query: AnyQuery): void {
    const fetch = currentFetch(query)
    if (!fetch || !this.#isInDoubt(query)) return
    if (!fetch.direction) return this.#keepOut(fetch)
    // Started afresh, it waits in `holdPages`. Those who await it follow it there.
    const page = fetch.fetchOptions.meta!
    if (this.#restartedPages.has(page)) return
    this.#restartedPages.add(page)
    query.fetch(undefined, { ...fetch.fetchOptions, cancelRefetch: true }).catch(noop)
  }

  onQueryUpdate(query: AnyQuery, hasFetchBegun: boolean): void {
    const fetch = currentFetch(query)
    if (!fetch || fetch.direction) return
    if (this.#isInDoubt(query)) this.#keepOut(fetch)
    else if (hasFetchBegun) {
      this.#owed.delete(query)
      this.#endDroughtWith(fetch)
    }
  }

  /** A write to the query is answered, or will never be. */
  onSettled(query: AnyQuery, needsRefetch: boolean): void {
    if (needsRefetch || query.state.isInvalidated || this.#owed.has(query) || isPollDue(query)) {
      this.#owed.add(query)
      query.invalidate()
    }
  }

  wakePages(): void {
    for (const wake of this.#waitingPages) wake()
  }

  /** The last of a query's writes refetches for all of them. Returns whether it had to. */
  refetchIfOwed(query: AnyQuery): boolean {
    if (!isCached(query) || this.#stacks.has(query) || !this.#owed.has(query)) return false
    const fetch = currentFetch(query)
    // Started again after each of many writes, it would never end. The refetch follows it.
    if (fetch?.isDiscarded && this.#droughts.get(query)?.isLong) return true
    this.#owed.delete(query)
    const asOf = lastAnswerFor(query)
    void invalidate(this.#client, { queries: [query], cancelRefetch: !fetch?.direction, asOf })
    // The cache is no longer followed after the last write.
    const refetch = currentFetch(query)
    if (refetch && !refetch.direction) this.#endDroughtWith(refetch)
    return true
  }

  /** The refetch brings back a reply that was kept out, but not a page that was never added. */
  readonly holdPages: FetchInterceptor = async (load, { query, direction }) => {
    if (!direction || !this.#isInDoubt(query)) return load()
    await new Promise<void>((resolve) => {
      const release = (): void => {
        cancelTimer()
        this.#waitingPages.delete(wake)
        resolve()
      }
      const wake = (): void => void (this.#isInDoubt(query) || release())
      const cancelTimer = after(PATIENCE_MS, release)
      this.#waitingPages.add(wake)
    })
    return load()
  }

  #isInDoubt(query: AnyQuery): boolean {
    return !!this.#stacks.get(query)?.isInDoubt
  }

  #keepOut(fetch: Fetch): void {
    if (fetch.isDiscarded || fetch.phase === 'succeeded') return
    const { query } = fetch
    const base = query.state.data
    const drought = this.#droughtOf(query)
    fetch.discardReply()
    this.#owed.add(query)
    const keepReply = (reply: unknown): void => {
      drought.takeReply = () => {
        drought.takeReply = undefined
        this.#takeIn(query, base, reply)
      }
      if (drought.isLong) drought.takeReply()
    }
    const followUp = (): void => {
      if (drought.isLong && !currentFetch(query)) this.refetchIfOwed(query)
    }
    // The query has had the outcome by then, since it asked first.
    void fetch.promise.then(keepReply, noop).then(followUp)
  }

  /** A reply that no write overlapped is newer than any that was kept out. */
  #endDroughtWith(fetch: Fetch): void {
    const { query } = fetch
    if (!this.#droughts.has(query)) return
    fetch.promise.then(() => {
      if (fetch.isDiscarded) return
      this.#droughts.get(query)?.cancelTimer()
      this.#droughts.delete(query)
    }, noop)
  }

  #droughtOf(query: AnyQuery): Drought {
    const current = this.#droughts.get(query)
    if (current) return current
    const onLong = (): void => {
      // With no write or fetch under way, the query has been fetched, or will be when it is needed.
      if (!this.#stacks.has(query) && !currentFetch(query)) return void this.#droughts.delete(query)
      drought.isLong = true
      drought.takeReply?.()
    }
    const drought: Drought = {
      isLong: false,
      cancelTimer: after(PATIENCE_MS, onLong, { keepsAlive: false }),
    }
    this.#droughts.set(query, drought)
    return drought
  }

  /** Takes from a reply what our edits have not touched since `base`. */
  #takeIn(query: AnyQuery, base: unknown, reply: unknown): void {
    const { data } = query.state
    if (this.#session.isOver || !isCached(query) || versionedQueries.has(query)) return
    if (data === undefined || reply === undefined) return
    guarded(() => {
      const renamed = replaceIds(base, knownIdsOf(this.#client).all)
      const toShow = combine(
        { base: renamed, winner: shownData(query), other: reply },
        { isSameRow: isTwin },
      )
      const confirmed = this.#stacks.get(query)?.withoutEdits(toShow) ?? toShow
      query.setState({ data: share(query, data, confirmed) })
    })
  }
}

/** The end of each write starts the wait for the next poll anew, so that poll may be overdue. */
function isPollDue(query: AnyQuery): boolean {
  const age = Date.now() - query.state.dataUpdatedAt
  return query.observers.some(({ options }) => {
    const period = guarded(() => resolve(options.refetchInterval, query))
    return !!period && age >= period
  })
}
