// Every place where the comparison looks away, because we differ on purpose (docs/differences.md).
// Rules see only the peer, so a fault of ours can never excuse itself.
import type { Query } from '@tanstack/query-core'
import { pick, type Step } from '../drawing.js'
import type { Lines } from '../log.js'
import { inForm, keys, type KeyName } from './keys.js'
import { selectError } from './options.js'
import type { Witness } from '../witness.js'
import type { World } from './world.js'

function matches({ client }: World, { filters, form }: Step) {
  const queryKey = filters.queryKey && inForm(filters.queryKey, form)
  return client.getQueryCache().findAll({ ...filters, queryKey })
}

const unboxed = (key: any[]) => key.map((part) => part.valueOf?.() ?? part)
const mutations = ({ client }: World) => client.getMutationCache().getAll()
const lists = ({ client }: World) => client.getQueryCache().findAll({ queryKey: ['pages'] })
const isRunning = (query: Query) => query.state.fetchStatus !== 'idle'

function isRestartedBy({ filters, options }: Step, query: Query) {
  const type = filters.refetchType ?? filters.type ?? 'active'
  return (
    query.state.data !== undefined &&
    options.cancelRefetch !== false &&
    !query.isDisabled() &&
    !query.isStatic() &&
    (type === 'all' || type === (query.isActive() ? 'active' : 'inactive'))
  )
}

/** Asked before a step. If one holds, neither engine plays the step. */
export const skipRules: Record<string, (peer: World, step: Step, seen: Witness) => boolean> = {
  "one callback's error does not stop the others": ({ reactions }, step) =>
    step.do === 'throw' && /^(cache |query |retry$)|listener$/.test(reactions.site!),

  'a fetch can be joined or stopped from the moment that it is announced': (_, step, seen) =>
    !['mutateAgain', 'resetMutation'].includes(step.do) && seen.isStartingFetch(),

  'an invalidation outlives the fetch that was running': (peer, step) =>
    step.do === 'invalidate' &&
    matches(peer, step).some((query) => isRunning(query) && !isRestartedBy(step, query)),

  'a boxed string or number matches as it hashes': (peer, step) => {
    const { partialMatchKey } = peer.engine
    const differs = (key: any, pattern: any) =>
      !partialMatchKey(key, pattern) && partialMatchKey(unboxed(key), unboxed(pattern))
    const cached = peer.client.getQueryCache().getAll()
    const filter = step.filters?.queryKey && inForm(step.filters.queryKey, step.form)
    const own = step.key && inForm(keys[step.key as KeyName], step.form)
    return (
      (!!filter && cached.some((query) => differs(query.queryKey, filter))) ||
      (!!own && !!peer.setup.hasKeyDefaults && differs(own, keys.b))
    )
  },

  'setQueriesData writes the entry that it matched': (peer, step) =>
    step.do === 'writeMany' &&
    matches(peer, step).some(
      ({ queryKey, queryHash }) =>
        peer.client.defaultQueryOptions({ queryKey }).queryHash !== queryHash,
    ),

  "a cancelled fetch's error does not end the next fetch": (_, step, { tick }) =>
    tick.some(({ do: kind, options }) => kind === 'cancel' && options.revert === false) &&
    !['reply', 'fail', 'wait', 'read'].includes(step.do),

  'an invalidation refetches what it matched': (_, step) =>
    step.do === 'invalidate' && step.filters.stale === false,

  'an idle entry without data takes a hydrated promise': ({ client }, step) => {
    const state = step.holds === 'promise' && client.getQueryState(keys[step.key as KeyName])
    return !!state && state.status === 'pending' && state.fetchStatus === 'idle'
  },

  'one more page does not answer an invalidation': (peer, step) =>
    step.do === 'page' &&
    lists(peer).some(
      (query) => query.state.isInvalidated && (!query.state.error || isRunning(query)),
    ),

  'an unobserved entry is collected after a reset': (peer, step) =>
    step.do === 'reset' && matches(peer, step).some((query) => query.getObserversCount() === 0),

  'a write survives the page that was loading': (peer, step) => {
    const writesPages =
      ['hydrate', 'editPages', 'writeMany'].includes(step.do) ||
      ((step.do === 'write' || step.do === 'hydrateFromServer') && step.key === 'pages')
    return writesPages && lists(peer).some((query) => isRunning(query) && query.state.fetchMeta)
  },

  "an observer that comes back follows its key's next entry": (peer, step) => {
    const query =
      step.do === 'resubscribe' && pick(peer.observers, step)?.observer.getCurrentQuery()
    return !!query && (peer.client.getQueryCache().get(query.queryHash) ?? query) !== query
  },

  'a cancelled fetch asks for no further page': (peer, step) => {
    const request = step.do === 'reply' ? pick(peer.server.open, step) : undefined
    return !!request && request.isPage && request.isAbandoned && !request.signal
  },

  'a running mutation keeps its scope': (peer, step) => {
    const mutator = step.do === 'setMutationOptions' ? pick(peer.mutators, step) : undefined
    return (
      !!mutator?.observer.getCurrentResult().isPending &&
      'scope' in step.options &&
      step.options.scope.id !== mutator.settings.scope?.id
    )
  },

  'a paused query does not wait for paused mutations': (peer, step) =>
    (step.do === 'toggleNetwork'
      ? !peer.engine.onlineManager.isOnline()
      : step.do === 'toggleFocus' && !peer.engine.focusManager.isFocused()) &&
    mutations(peer).some(({ state }) => state.isPaused) &&
    peer.client.getQueryCache().findAll({ fetchStatus: 'paused' }).length > 0,

  'a mutation that the client knows is not hydrated again': (peer, step) =>
    step.do === 'hydrate' && !!peer.snapshot?.mutations.length,
}

/** Asked after a step, for what cannot be foreseen. If one holds, the history ends before it. */
export const endRules: Record<string, (peer: World, seen: Witness) => boolean> = {
  'a cancellation keeps data that was hydrated or seeded during the fetch': (_, seen) =>
    seen.hasRevertedData && !seen.tick.some((step) => step.do === 'reset'),

  'an unmount cancels only a fetch that has read its signal': (_, seen) =>
    seen.hasCancelledUnabortable,

  'an observer stops fetching when its entry is removed': (_, seen) => seen.hasCutFetchOff,

  "an observer follows its key's next entry": (_, { succeeded, tick }) => {
    // One that makes the entry itself moves there on the peer too, unless a preview or a list does.
    const isMadeAhead = tick.some((step) => step.render || step.do === 'setList')
    return succeeded.some((removed) => isMadeAhead || removed.getObserversCount() > 0)
  },

  'a load that invalidates itself does not recurse': ({ reactions }) => reactions.hasRecursed,

  'a hydrated promise that fails is never an unhandled rejection': ({ uncaught }) =>
    uncaught.some((error) => (error as Error).message === 'redacted'),

  "skipToken does not hide another observer's function": ({ client, engine }) =>
    client
      .getQueryCache()
      .getAll()
      .some((query) => isRunning(query) && query.options.queryFn === engine.skipToken),

  'an infinite query is always asked for a page': ({ server }) =>
    server.open.some(({ name, isPage }) => name.startsWith('["pages"]') && !isPage),

  'a resumed mutation that fails before it is sent does not hold up refetches': (_, seen) =>
    seen.hasFailedWhilePaused,

  "a select's error goes with the select or the data that caused it": (peer) =>
    [
      ...peer.observers.map(({ observer }) => observer),
      ...(peer.list?.observer.getObservers() ?? []),
    ]
      .filter((observer) => observer.getCurrentResult().error === selectError)
      .some(
        (observer) =>
          observer.options.select?.name !== 'throws' ||
          observer.getCurrentQuery().state.data === undefined,
      ),
}

/** Asked after a step. If one holds, the engines may part ways there, and the history then ends. */
export const leewayRules: Record<string, (peer: World, seen: Witness) => boolean> = {
  'a fetch that is cancelled as its page arrives asks for no further page': (_, { tick }) =>
    tick.some((step) => step.do === 'reply') &&
    tick.some((step) =>
      ['cancel', 'reset', 'remove', 'invalidate', 'refetch', 'refetchQueries', 'page'].includes(
        step.do,
      ),
    ),

  'data that is dated in the future still goes stale': ({ observers }) =>
    observers.some(({ observer }) => {
      const { isEnabled, isStale } = observer.getCurrentResult()
      return isEnabled && !isStale && observer.options.staleTime === undefined
    }),
}

/** A list's listener is called once for each batch, so only its last call of a step is compared. */
export function withoutBatching(log: Lines): Lines {
  const batched = Object.keys(log).filter((channel) => channel.endsWith('listener of list'))
  return { ...log, ...Object.fromEntries(batched.map((name) => [name, log[name]!.slice(-1)])) }
}
