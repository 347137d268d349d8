import type { MutationFunctionContext } from '../mutations/mutation-options.js'
import { idleState } from '../mutations/mutation-state.js'
import type { AnyMutation } from '../mutations/mutation.js'
import { matchQuery, type QueryFilters } from '../queries/query-filters.js'
import { initialState } from '../queries/query-state.js'
import type { AnyQuery } from '../queries/query.js'
import { batch } from '../runtime/notify.js'
import { guarded } from '../runtime/report.js'
import { noop } from '../values.js'
import type { QueryClient } from './query-client.js'

export interface ForgetOptions {
  /** The queries that stay. */
  keep?: QueryFilters
  /** What the writes that have not settled reject with. */
  error: unknown
  /** Runs before anything changes. */
  before?(): void
}

/** A failure that is older than this did not cause the call. */
const REACTION_MS = 2000

/** For each key that the last call met: how many calls in a row have found its reload failing. */
const failedReloads = /* @__PURE__ */ new WeakMap<QueryClient, Map<string, number>>()

/**
 * Ends the session as `clear` does, and also leaves nothing of it in an observer or a running write.
 * Mounted queries then load afresh. Returns the contexts of the writes that had not left.
 */
export function forgetUser(
  client: QueryClient,
  { keep, error, before }: ForgetOptions,
): Array<MutationFunctionContext> {
  const cache = client.getQueryCache()
  // A reply that is a microtask from the cache would otherwise run its callbacks for the next user.
  for (const query of [...cache.fetchingQueries()]) query.currentFetch?.land()
  const running = [...client.unsettledRuns].map((run) => run.mutation)
  const mutations = [...new Set<AnyMutation>([...client.getMutationCache().getAll(), ...running])]
  const unsent = mutations.filter(isUnsent).map((mutation) => mutation.context)
  const isKept = (query: AnyQuery): boolean => !!keep && !!guarded(() => matchQuery(keep, query))
  const queries = [...cache.getAll(), ...cache.orphans()].filter((query) => !isKept(query))
  const looping = findLoops(client, queries)

  before?.()
  client.userCount++
  client.renewSession(() => {
    // First, or the end of one write would start the next in its scope.
    client.getMutationCache().clear()
    for (const mutation of mutations) mutation.currentRun?.abandon(error)
    for (const mutation of mutations) {
      mutation.state = idleState()
      mutation.showToObservers({ type: 'continue' })
    }
    for (const query of looping) letFail(query)
    replace(
      client,
      queries.filter((query) => !looping.has(query)),
    )
  })
  return unsent
}

function isUnsent({ state, currentRun }: AnyMutation): boolean {
  return state.status === 'pending' && (currentRun ? !currentRun.hasLeft : state.isPaused)
}

/** Removes these queries, and moves their observers to new entries. */
function replace(client: QueryClient, queries: Array<AnyQuery>): void {
  const cache = client.getQueryCache()
  const observers = queries.flatMap((query) => query.observers)
  for (const query of queries) {
    // An observer that is not subscribed, as in a hidden tree, still points at it.
    query.overlay = undefined
    query.state = initialState()
  }
  for (const query of queries) cache.remove(query)
  for (const { options } of observers) guarded(() => cache.build(client, options))
  // Not at once, so that the caller can drop the old user's token first.
  void Promise.resolve().then(() =>
    batch(() => {
      for (const observer of observers) {
        if (observer.hasListeners()) guarded(() => observer.setOptions(observer.options))
      }
    }),
  )
}

/**
 * The queries whose own failure is the likely cause of this call, as through a 401 handler. They
 * have no data, and to load them afresh once more would make a loop.
 */
function findLoops(client: QueryClient, queries: Array<AnyQuery>): Set<AnyQuery> {
  const before = failedReloads.get(client)
  const now = new Map<string, number>()
  failedReloads.set(client, now)
  const loops = queries.filter(({ state, queryHash, currentFetch, isCached }) => {
    const hasJustFailed =
      state.status === 'error' && Date.now() - state.errorUpdatedAt < REACTION_MS
    const mayBeCause = isCached && state.data === undefined && (!!currentFetch || hasJustFailed)
    const count = mayBeCause ? (before?.get(queryHash) ?? -1) + 1 : 0
    now.set(queryHash, count)
    // From the failure's own callback, there is no doubt. Otherwise it may be a quick change of user.
    return count > (currentFetch?.phase === 'failed' ? 0 : 1)
  })
  return new Set(loops)
}

/** Lets a load end in its error. If it succeeds after all, its reply is not for the next user. */
function letFail(query: AnyQuery): void {
  const fetch = query.currentFetch
  if (!fetch || fetch.isOver || fetch.isDiscarded) return
  fetch.discardReply()
  const reload = (): unknown => query.isCached && query.isActive() && query.fetch()
  fetch.answer.then(reload).catch(noop)
}
