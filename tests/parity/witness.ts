// Watches the peer for the facts that the rules in each differences.ts ask about.
import type * as peer from '@tanstack/query-core'
import type { Step } from './drawing.js'
import type { Server } from './server.js'

export class Witness {
  /** The steps of the current tick so far, those of reactions included. */
  tick: Step[] = []
  /** Whether the tick set a fetch to idle and changed the data with it, as a revert does. */
  hasRevertedData = false
  /** Whether an unmount cancelled a fetch whose request had not read `signal`. */
  hasCancelledUnabortable = false
  /** Whether an observed entry was removed in the middle of a fetch. */
  hasCutFetchOff = false
  /** The observed entries that were removed, as each got a successor in the tick. */
  succeeded: peer.Query[] = []
  /** The entries that were removed in the tick. */
  justRemoved: peer.Query[] = []
  hasFailedWhilePaused = false
  #states = new WeakMap<object, any>()
  #announced = new WeakMap<object, any>()
  #removed: peer.Query[] = []
  #justReverted?: peer.Query

  constructor(private world: { client: peer.QueryClient; server: Server }) {
    world.client.getQueryCache().subscribe((event) => this.#onQueryEvent(event))
    world.client.getMutationCache().subscribe((event) => this.#onMutationEvent(event))
    this.startTick()
  }

  startTick() {
    this.tick = []
    this.hasRevertedData = false
    this.succeeded = []
    this.justRemoved = []
  }

  /** A reaction runs ahead of the event for the change that set it off. */
  onStep(step: Step) {
    this.tick.push(step)
    const queries = this.world.client.getQueryCache().getAll()
    for (const query of queries) this.#states.set(query, query.state)
  }

  /** Whether listeners are being told of a fetch that has yet to send its request. */
  isStartingFetch() {
    const hasJustBegun = (query: peer.Query) => {
      const [before, now] = [this.#announced.get(query), query.state]
      if (now === before || now.fetchStatus === 'idle') return false
      return !before || before.fetchStatus === 'idle' || before.fetchMeta !== now.fetchMeta
    }
    return this.world.client.getQueryCache().getAll().some(hasJustBegun)
  }

  #onQueryEvent({ type, action, query }: any) {
    const before = this.#states.get(query)
    if (type === 'removed') {
      this.#removed.push(query)
      this.justRemoved.push(query)
      this.hasCutFetchOff ||= query.observers.length > 0 && query.state.fetchStatus !== 'idle'
    } else if (type === 'added') {
      const isReplaced = (old: peer.Query) => old.queryHash === query.queryHash
      this.succeeded.push(...this.#removed.filter((old) => isReplaced(old) && old.observers.length))
    } else if (type === 'observerRemoved' && query === this.#justReverted) {
      const last = this.world.server.sent.findLast((request) => request.query === query)
      this.hasCancelledUnabortable ||= !last?.signal
    }

    if (action) for (const map of [this.#states, this.#announced]) map.set(query, query.state)
    const isRevert =
      action?.state?.fetchStatus === 'idle' && before && before.fetchStatus !== 'idle'
    const hadBegun = before?.fetchStatus !== 'paused' || before.status !== 'pending'
    this.#justReverted = isRevert && hadBegun ? query : undefined
    if (isRevert) {
      this.hasRevertedData ||=
        before.data !== query.state.data || before.dataUpdatedAt !== query.state.dataUpdatedAt
    }
  }

  #onMutationEvent({ action, mutation }: any) {
    if (action?.type === 'error') this.hasFailedWhilePaused ||= this.#states.get(mutation)?.isPaused
    if (action) this.#states.set(mutation, mutation.state)
  }
}
