import {
  matchQuery,
  notifyManager,
  type QueryCacheNotifyEvent,
  type QueryClient,
} from '../../core/index.js'
import {
  type AnyQuery,
  interceptFetches,
  isCached,
  perSession,
  type Session,
} from '../../core/hooks.js'
import { guarded } from '../../core/toolkit.js'
import { recordAnswer } from '../common/answer-times.js'
import { expose, type InspectedEdit } from '../common/inspection.js'
import type { RealIds } from '../common/real-ids.js'
import { EditStack } from './edit-stack.js'
import { FetchGuard } from './fetch-guard.js'
import { queriesOf, type Target, type Write } from './write.js'

/** How a write ended. `'sufficient'` is an accepted one that needs no refetch. */
export type Verdict = 'accepted' | 'sufficient' | 'failed' | 'withdrawn'

/** Lays a session's optimistic writes over the queries that they edit. */
class WriteTracker {
  readonly stacks = new Map<AnyQuery, EditStack>()
  readonly #client: QueryClient
  readonly #guard: FetchGuard
  readonly #writes = new Set<Write>()
  /** Queries that an edit has changed for good, of which other tabs and stores have yet to hear. */
  readonly #unannounced = new WeakSet<AnyQuery>()
  #subscriptions: Array<() => void> = []

  constructor(client: QueryClient, session: Session) {
    this.#client = client
    this.#guard = new FetchGuard(client, session, this.stacks)
    session.onEnd(() => this.#end())
    session.onEnd(expose(client, 'edits', () => this.#pendingEdits()))
  }

  add(write: Write): void {
    if (this.#writes.size === 0) this.#subscribe()
    this.#writes.add(write)
  }

  /** Shows the edits of a write's targets. If one throws, the write fails, and the others go. */
  show(write: Write): void {
    const cache = this.#client.getQueryCache()
    notifyManager.batch(() => {
      for (const target of write.targets) {
        const queries = target.filters.flatMap((filters) => cache.findAll(filters))
        for (const query of queries) this.#lay(write, target, query)
      }
    })
  }

  /** Gives writes the targets that `apply` names for their real ids. Their edits keep their places. */
  retarget(changes: Map<Write, Target[]>, ids: RealIds): void {
    const writes = [...changes.keys()].filter((write) => this.#isPending(write))
    notifyManager.batch(() => {
      const queries = new Set(writes.flatMap((write) => [...queriesOf(write)]))
      for (const write of writes) this.#replaceTargets(write, changes.get(write)!)
      for (const query of queries) this.stacks.get(query)?.rename(writes, ids)
      for (const write of writes) guarded(() => this.show(write))
    })
  }

  markSent(write: Write): void {
    if (write.sentAt !== undefined || !this.#isPending(write)) return
    write.sentAt = Date.now()
    for (const query of queriesOf(write)) {
      this.stacks.get(query)?.markSent(write)
      this.#guard.onSent(query)
    }
  }

  settle(write: Write, verdict: Verdict): void {
    if (!this.#isPending(write)) return
    write.isSettled = true
    const queries = queriesOf(write)
    recordAnswer(write.run.mutation, queries)
    notifyManager.batch(() => {
      for (const query of queries) {
        const isEnough = verdict === 'sufficient' && !this.stacks.get(query)?.misses(write)
        if (isEnough) this.#unannounced.add(query)
        // A write that failed may have reached the server too.
        this.#guard.onSettled(query, !isEnough && verdict !== 'withdrawn')
        this.#takeOff(write, query, verdict === 'accepted' || verdict === 'sufficient')
      }
    })
    this.#guard.wakePages()
  }

  /** Runs after the user's callbacks, so that a refetch of theirs spares ours. */
  finish(write: Write): void {
    if (!this.#writes.delete(write)) return
    if (this.#writes.size === 0) this.#unsubscribe()
    for (const query of queriesOf(write)) {
      if (this.stacks.has(query)) continue
      const isUnannounced = this.#unannounced.delete(query)
      if (!this.#guard.refetchIfOwed(query) && isUnannounced) announce(query)
    }
  }

  #pendingEdits(): InspectedEdit[] {
    return [...this.stacks].flatMap(([query, { pendingWrites }]) =>
      isCached(query) ? pendingWrites.map(({ run }) => ({ mutation: run.mutation, query })) : [],
    )
  }

  #isPending(write: Write): boolean {
    return this.#writes.has(write) && !write.isSettled
  }

  #replaceTargets(write: Write, targets: Target[]): void {
    if (targets.length === write.targets.length) {
      for (const [at, { filters, update }] of targets.entries()) {
        Object.assign(write.targets[at]!, { filters, update })
      }
      return
    }
    // `apply` has taken another branch, so no new edit stands for an old one.
    for (const query of queriesOf(write)) this.#takeOff(write, query, false)
    write.targets = targets
  }

  #lay(write: Write, target: Target, query: AnyQuery): void {
    if (target.queries.has(query)) return
    const stack = this.stacks.get(query) ?? new EditStack(query)
    this.stacks.set(query, stack)
    target.queries.add(query)
    stack.push(write, target)
  }

  #takeOff(write: Write, query: AnyQuery, isAccepted: boolean): void {
    const stack = this.stacks.get(query)
    stack?.settle(write, isAccepted)
    if (stack?.isEmpty) this.stacks.delete(query)
  }

  #onQueryEvent(event: QueryCacheNotifyEvent): void {
    const { query } = event
    if (event.type === 'added') this.#layOnNew(query)
    if (event.type !== 'updated') return
    this.stacks.get(query)?.followQuery()
    this.#guard.onQueryUpdate(query, event.action.type === 'fetch')
  }

  #layOnNew(query: AnyQuery): void {
    for (const write of this.#writes) {
      for (const target of write.isSettled ? [] : write.targets) {
        const matches = (): boolean => target.filters.some((filters) => matchQuery(filters, query))
        guarded(() => matches() && this.#lay(write, target, query))
      }
    }
  }

  #subscribe(): void {
    this.#subscriptions = [
      this.#client.getQueryCache().subscribe((event) => this.#onQueryEvent(event)),
      interceptFetches(this.#client, this.#guard.holdPages),
    ]
  }

  #unsubscribe(): void {
    for (const unsubscribe of this.#subscriptions.splice(0)) unsubscribe()
  }

  #end(): void {
    const stacks = [...this.stacks.values()]
    this.#unsubscribe()
    this.#writes.clear()
    this.stacks.clear()
    this.#guard.wakePages()
    notifyManager.batch(() => stacks.forEach((stack) => stack.drop()))
  }
}

/** Writes a query's data as `setQueryData` would, since no refetch will spread the change. */
function announce(query: AnyQuery): void {
  const { data, isInvalidated, dataUpdatedAt } = query.state
  if (!isCached(query) || data === undefined || isInvalidated) return
  query.setData(data, { manual: true, updatedAt: dataUpdatedAt })
}

export const trackerOf = /* @__PURE__ */ perSession(
  (client, session) => new WriteTracker(client, session),
)
