// All that extensions may know of the engine beyond its public API. It is published as
// `freshet-query/extend`. The lists behind the hooks are here, so an app without extensions has none.
import type { Invalidation } from './client/invalidation.js'
import type { QueryClient } from './client/query-client.js'
import type { Fetch, FetchInterceptor } from './fetching/fetch.js'
import type { MutationFunctionContext, MutationOptions } from './mutations/mutation-options.js'
import type { MutationRun } from './mutations/mutation-run.js'
import type { AnyMutation } from './mutations/mutation.js'
import { type MutationInterceptor, steer } from './mutations/steering.js'
import type { AnyQuery } from './queries/query.js'
import { guarded } from './runtime/report.js'
import type { Session } from './runtime/session.js'

export { forgetUser, type ForgetOptions } from './client/forget-user.js'
export type { Invalidation } from './client/invalidation.js'
export type { Fetch, FetchInterceptor, FetchPhase } from './fetching/fetch.js'
export { fetchOf } from './fetching/query-function.js'
export { actingRun } from './mutations/acting-run.js'
export type { MutationPhase, MutationRun } from './mutations/mutation-run.js'
export type { AnyMutation } from './mutations/mutation.js'
export type { MutationInterceptor, MutationWrappers } from './mutations/steering.js'
export type { AnyQuery } from './queries/query.js'
export type { Session } from './runtime/session.js'

type Remove = () => void

// Fetches

/** Wraps each attempt of every fetch, around the interceptors that were added earlier. */
export function interceptFetches(client: QueryClient, interceptor: FetchInterceptor): Remove {
  return enlist(client, 'interceptFetch', interceptor, (all) => {
    client.hookSlots.interceptFetch = all.reduce<FetchInterceptor | undefined>(
      (inner, outer) => (load, fetch) =>
        outer(async () => (inner ? inner(load, fetch) : load()), fetch),
      undefined,
    )
  })
}

/** A query's fetch, from its `fetch` event until the event of its outcome is over. */
export function currentFetch(query: AnyQuery): Fetch | undefined {
  return query.currentFetch
}

/** The queries that are fetching, longest first. It costs nothing, however large the cache. */
export function fetchingQueries(client: QueryClient): Iterable<AnyQuery> {
  return client.getQueryCache().fetchingQueries()
}

// Mutations

/** Steers every mutation of a client. Its wrappers lie around those that were added earlier. */
export function interceptMutations(client: QueryClient, interceptor: MutationInterceptor): Remove {
  client.hookSlots.steer = steer
  return enlist(client, 'onMutation', interceptor, (all) => (client.hookSlots.onMutation = all))
}

/** Options whose mutations the interceptor steers. It takes no callback's place. */
export function withInterceptor<Options extends MutationOptions<any, any, any, any>>(
  options: Options,
  interceptor: MutationInterceptor,
): Options {
  const _interceptors = [...(options._interceptors ?? []), interceptor]
  return { ...options, _interceptors, _steer: steer }
}

/** Whether `withInterceptor` has given these options this interceptor. */
export function hasInterceptor(
  options: MutationOptions<any, any, any, any>,
  interceptor: MutationInterceptor,
): boolean {
  return !!options._interceptors?.includes(interceptor)
}

/** Options whose own interceptors cannot fail a mutation: what they throw is only reported. */
export function withGuardedInterceptors<Options extends MutationOptions<any, any, any, any>>(
  options: Options,
): Options {
  const guard = (intercept: MutationInterceptor) => (run: MutationRun) => guarded(intercept, run)
  return { ...options, _interceptors: options._interceptors?.map(guard) }
}

/** A mutation's execution, once it has started. */
export function currentRun(mutation: AnyMutation): MutationRun | undefined {
  return mutation.currentRun
}

/** The object that a mutation's function and callbacks get last. An extension may add to it. */
export function contextOf(mutation: AnyMutation): MutationFunctionContext {
  return mutation.context
}

// Invalidation

/** Invalidates these very queries, as `invalidateQueries` does those that it finds. */
export function invalidate(client: QueryClient, invalidation: Invalidation): Promise<void> {
  return client.applyInvalidation(invalidation)
}

/** Unlike a cache subscriber, the listener hears of an invalidation that changes nothing here. */
export function watchInvalidations(
  client: QueryClient,
  listener: (invalidation: Invalidation) => void,
): Remove {
  return listen(client, 'onInvalidate', listener)
}

// Entries

/** Query options that call `attach` whenever an entry is given them, so that it can find its client. */
export function withAttachment<Options extends object>(
  options: Options,
  attach: (client: QueryClient) => void,
): Options {
  const earlier = (options as AnyQuery['options'])._attach
  const attachBoth = (client: QueryClient): void => {
    earlier?.(client)
    attach(client)
  }
  return { ...options, _attach: earlier ? attachBoth : attach }
}

/**
 * Shows `view(confirmed)` in place of a query's data. Its state and its snapshots stay as they are.
 * A value for `setQueryData` may have been made from that view, so it goes through `lift` first.
 */
export function setOverlay(
  query: AnyQuery,
  view: ((confirmed: unknown) => unknown) | undefined,
  lift?: (value: unknown) => unknown,
): void {
  query.overlay = view
  query.liftOverlay = lift
  // The state is as it was, but observers have to look again.
  query.setState({})
}

/** Writes data as it is, without structural sharing. An invalidation of the query still stands. */
export function writeData(query: AnyQuery, data: unknown): void {
  query.dispatch({ type: 'success', data, manual: true, isInvalidated: query.state.isInvalidated })
}

export function hasOverlay(query: AnyQuery): boolean {
  return !!query.overlay
}

/** A query's data as components see it. */
export function shownData(query: AnyQuery): unknown {
  return query.visibleData
}

/** A query's key, as it was before any edit that the app has made to it in place. */
export function keyOf(query: AnyQuery): AnyQuery['queryKey'] {
  return query.unedited()
}

/** Whether a query is still in its cache. */
export function isCached(query: AnyQuery): boolean {
  return query.isCached
}

/** Keeps a query from collection, until the function that it returns is called. */
export function retain(query: AnyQuery): Remove {
  return query.retain()
}

/** Hears of each look-up that finds an entry. */
export function watchReads(client: QueryClient, listener: (query: AnyQuery) => void): Remove {
  return listen(client, 'onRead', listener)
}

// Lifetime

/** The client's session. `client.clear()` ends it, before it empties the caches. */
export function sessionOf(client: QueryClient): Session {
  return client.extensionSession
}

/** Calls the listener whenever a session has ended and the caches are empty. */
export function watchSessions(client: QueryClient, onNewSession: () => void): Remove {
  return listen(client, 'onNewSession', onNewSession)
}

/** Gives a function that makes one value for each session, when it is first asked for. */
export function perSession<Value>(
  create: (client: QueryClient, session: Session) => Value,
): (client: QueryClient) => Value {
  const values = new WeakMap<Session, Value>()
  return (client) => {
    const session = client.extensionSession
    if (!values.has(session)) values.set(session, create(client, session))
    return values.get(session)!
  }
}

type Slot = keyof QueryClient['hookSlots']

const lists = /* @__PURE__ */ new WeakMap<QueryClient, Partial<Record<Slot, Set<unknown>>>>()

/** Adds to a slot's list, and has the slot filled anew whenever that list changes. */
function enlist<Item>(
  client: QueryClient,
  slot: Slot,
  item: Item,
  fill: (items: Array<Item>) => void,
): Remove {
  const slots = lists.get(client) ?? {}
  lists.set(client, slots)
  const items = (slots[slot] ??= new Set()) as Set<Item>
  fill([...items.add(item)])
  return () => {
    items.delete(item)
    fill([...items])
  }
}

function listen<Event>(
  client: QueryClient,
  slot: 'onInvalidate' | 'onRead' | 'onNewSession',
  listener: (event: Event) => void,
): Remove {
  return enlist(client, slot, listener, (all) => {
    const tell = (event?: unknown): void => all.forEach((each) => guarded(each, event as Event))
    client.hookSlots[slot] = all.length ? tell : undefined
  })
}
