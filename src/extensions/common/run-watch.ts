import { type AnyMutation, type MutationRun, perSession } from '../../core/hooks.js'
import {
  CancelledError,
  type MutationCacheNotifyEvent,
  type QueryClient,
} from '../../core/index.js'

export type Outcome = { data: unknown } | { error: unknown }

export interface RunWatcher {
  /** Its request has left. It may be told so more than once. */
  onSent?(): void
  /** The request that it went with is answered. */
  onAnswer?(outcome: Outcome): void
  /** Its callbacks have run, or it has been dropped. */
  onEnd(outcome: Outcome): void
}

/** One subscription serves all runs, so that an event costs the same however many are waiting. */
class Watch {
  readonly #client: QueryClient
  readonly #runs = new Map<AnyMutation, { run: MutationRun; watchers: RunWatcher[] }>()
  #unsubscribe?: () => void

  constructor(client: QueryClient) {
    this.#client = client
  }

  add(run: MutationRun, watcher: RunWatcher): void {
    const watchers = this.#runs.get(run.mutation)?.watchers ?? []
    this.#runs.set(run.mutation, { run, watchers: [...watchers, watcher] })
    this.#unsubscribe ??= this.#client.getMutationCache().subscribe(this.#onEvent)
  }

  watchersOf(mutation: AnyMutation): RunWatcher[] {
    return this.#runs.get(mutation)?.watchers ?? []
  }

  readonly #onEvent = ({ mutation }: MutationCacheNotifyEvent): void => {
    const watched = mutation && this.#runs.get(mutation)
    if (!watched) return
    const { status, isPaused, data, error } = mutation.state
    if (status === 'success') this.#end(mutation, { data })
    else if (status === 'error') this.#end(mutation, { error })
    // Nothing resumes a paused mutation that has left the cache.
    else if (isPaused && !this.#client.getMutationCache().has(mutation)) {
      this.#end(mutation, { error: new CancelledError() })
    } else if (watched.run.hasLeft) watched.watchers.forEach((watcher) => watcher.onSent?.())
  }

  #end(mutation: AnyMutation, outcome: Outcome): void {
    const { watchers } = this.#runs.get(mutation)!
    this.#runs.delete(mutation)
    if (this.#runs.size === 0) {
      this.#unsubscribe?.()
      this.#unsubscribe = undefined
    }
    for (const watcher of watchers) watcher.onEnd(outcome)
  }
}

const watchOf = /* @__PURE__ */ perSession((client) => new Watch(client))

/** Follows a run to its end, also where no wrapper of its sending is ever called. */
export function watchRun(run: MutationRun, watcher: RunWatcher): void {
  watchOf(run.context.client).add(run, watcher)
}

/** Says that a run's request is leaving, and tells its watchers. */
export function markSent(run: MutationRun): void {
  run.markSent()
  for (const watcher of watchOf(run.context.client).watchersOf(run.mutation)) watcher.onSent?.()
}

export function tellAnswer(run: MutationRun, outcome: Outcome): void {
  const watchers = watchOf(run.context.client).watchersOf(run.mutation)
  for (const watcher of watchers) watcher.onAnswer?.(outcome)
}

export function outcomeOf(reply: Promise<unknown>): Promise<Outcome> {
  return reply.then(
    (data) => ({ data }),
    (error: unknown) => ({ error }),
  )
}

/** Whether a request may have left, from this page or from one that stored the write. */
export function mayHaveLeft(run: MutationRun): boolean {
  return run.hasLeft || (run.isRestored && run.mutation.state.failureCount > 0)
}
