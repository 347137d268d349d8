import {
  matchQuery,
  type MutationCacheNotifyEvent,
  noop,
  notifyManager,
  type QueryCacheNotifyEvent,
  type QueryClient,
} from '../../core/index.js'
import {
  type AnyMutation,
  type AnyQuery,
  currentFetch,
  type FetchInterceptor,
  interceptFetches,
  invalidate,
  isCached,
} from '../../core/hooks.js'
import { guarded } from '../../core/toolkit.js'
import { lastAnswerFor, recordAnswer } from '../common/answer-times.js'
import { EditStack } from './edit-stack.js'
import type { Target, Write } from './write.js'

const trackers = /* @__PURE__ */ new WeakMap<QueryClient, WriteTracker>()

const isForOnePage = (query: AnyQuery): boolean => !!currentFetch(query)?.direction

/**
 * Keeps a client's optimistic writes and its fetches apart, for as long as there are such writes.
 *
 * A reply to a fetch that overlapped a sent write may or may not contain it: under the edit it
 * could show the change twice, and in place of the edit it could lose it. So it stays out of the
 * cache, and the query is fetched again once its writes are answered. Making the fetch wait instead
 * would deadlock a `mutationFn` that awaits the query.
 */
export class WriteTracker {
  readonly stacks = new Map<AnyQuery, EditStack>()
  readonly #client: QueryClient
  readonly #writes = new Set<Write>()
  readonly #subscriptions: Array<() => void>
  #waitingPages: Array<() => void> = []

  static find(client: QueryClient): WriteTracker | undefined {
    return trackers.get(client)
  }

  /** Shows a mutation's edits, and returns the function that wraps its sending. */
  static start(client: QueryClient, mutation: AnyMutation, targets: Target[]) {
    return (trackers.get(client) ?? new WriteTracker(client)).#start(mutation, targets)
  }

  private constructor(client: QueryClient) {
    this.#client = client
    this.#subscriptions = [
      client.getQueryCache().subscribe((event) => this.#onQueryEvent(event)),
      interceptFetches(client, this.#holdPages),
      client.getMutationCache().subscribe((event) => this.#onMutationEvent(event)),
    ]
    trackers.set(client, this)
  }

  #start(mutation: AnyMutation, targets: Target[]) {
    const write: Write = {
      mutation,
      targets,
      queries: new Set(),
      sentAt: undefined,
      unchecked: undefined,
    }
    this.#writes.add(write)
    // If an edit throws, the mutation fails, and that takes the others away again.
    notifyManager.batch(() => {
      for (const target of targets) {
        const queries = this.#client.getQueryCache().findAll(target.filters)
        for (const query of queries) this.#lay(write, target, query)
      }
    })
    // One that was restored from storage may have been tried before the reload.
    if (mutation.state.failureCount > 0) this.#markSent(write)
    return (send: () => Promise<unknown>) => this.#send(write, send)
  }

  #lay(write: Write, target: Target, query: AnyQuery): void {
    const stack = this.stacks.get(query) ?? new EditStack(query)
    this.stacks.set(query, stack)
    write.queries.add(query)
    stack.push(write, target.update)
  }

  async #send(write: Write, send: () => Promise<unknown>): Promise<unknown> {
    const reply = send()
    if (!write.mutation.state.isPaused) this.#markSent(write)
    try {
      await reply
      this.#settle(write, true)
    } catch {
      this.#settle(write, false)
    }
    return reply
  }

  #markSent(write: Write): void {
    if (write.sentAt !== undefined) return
    write.sentAt = Date.now()
    for (const query of write.queries) {
      const fetch = currentFetch(query)
      if (!fetch || !this.#isInDoubt(query)) continue
      if (!isForOnePage(query)) fetch.discardReply()
      // Started afresh, it waits in `#holdPages`. Those who await it follow it there.
      else query.fetch(undefined, { ...fetch.fetchOptions, cancelRefetch: true }).catch(noop)
    }
  }

  #settle(write: Write, isAccepted: boolean): void {
    if (write.unchecked) return
    write.unchecked = new Set(write.queries)
    recordAnswer(write.mutation, write.queries)
    notifyManager.batch(() => {
      for (const query of write.queries) {
        const stack = this.stacks.get(query)
        // A write that failed may have reached the server too.
        query.invalidate()
        stack?.settle(write, isAccepted)
        if (stack?.isEmpty) this.stacks.delete(query)
      }
    })
    for (const wake of this.#waitingPages.splice(0)) wake()
  }

  /** Runs after the user's callbacks, so that a refetch of theirs spares ours. */
  #finish(write: Write, isAccepted: boolean): void {
    this.#settle(write, isAccepted)
    this.#writes.delete(write)
    if (this.#writes.size === 0) {
      for (const unsubscribe of this.#subscriptions) unsubscribe()
      trackers.delete(this.#client)
    }
    for (const query of write.unchecked!) {
      // The last of a query's writes refetches for all of them.
      if (!isCached(query) || this.stacks.has(query)) continue
      void invalidate(this.#client, {
        queries: [query],
        cancelRefetch: !isForOnePage(query),
        asOf: lastAnswerFor(query),
      })
    }
  }

  #isInDoubt(query: AnyQuery): boolean {
    return !!this.stacks.get(query)?.isInDoubt
  }

  /** The refetch brings back a discarded reply, but not a page that was never added. So it waits. */
  readonly #holdPages: FetchInterceptor = async (load, { query, fetchOptions }) => {
    while (fetchOptions.meta?.fetchMore && this.#isInDoubt(query)) {
      await new Promise<void>((wake) => this.#waitingPages.push(wake))
    }
    return load()
  }

  #onQueryEvent(event: QueryCacheNotifyEvent): void {
    const { query } = event
    if (event.type === 'added') this.#layOnNew(query)
    if (event.type !== 'updated') return
    this.stacks.get(query)?.followQuery()
    const fetch = currentFetch(query)
    if (!fetch || isForOnePage(query)) return
    if (this.#isInDoubt(query)) fetch.discardReply()
    else if (event.action.type === 'fetch') {
      for (const write of this.#writes) write.unchecked?.delete(query)
    }
  }

  #layOnNew(query: AnyQuery): void {
    for (const write of this.#writes) {
      for (const target of write.unchecked ? [] : write.targets) {
        guarded(() => matchQuery(target.filters, query) && this.#lay(write, target, query))
      }
    }
  }

  #onMutationEvent(event: MutationCacheNotifyEvent): void {
    for (const write of this.#writes) {
      if (write.mutation !== event.mutation) continue
      const { status, isPaused } = write.mutation.state
      if (status !== 'pending') this.#finish(write, status === 'success')
      // Nothing resumes a paused mutation that has left the cache, as on a log-out.
      else if (isPaused && !this.#client.getMutationCache().has(write.mutation))
        this.#finish(write, false)
      // This includes a write that another tab sends, and this one only shows.
      else if (event.type === 'updated' && event.action.type === 'continue') this.#markSent(write)
    }
  }
}
