// Every place where the comparison looks away, because we differ on purpose (docs/differences.md).
// Rules see only the peer, so a fault of ours can never excuse itself.
import type { Query } from '@tanstack/query-core'
import { keys, type KeyName, type Step } from './histories.js'
import { selectError } from './options.js'
import { pick } from './steps.js'
import type { Log, World } from './world.js'

const matches = ({ client }: World, { filters }: Step) => client.getQueryCache().findAll(filters)
const mutations = ({ client }: World) => client.getMutationCache().getAll()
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
export const skipRules: Record<string, (peer: World, step: Step) => boolean> = {
  'an invalidation outlives the fetch that was running': (peer, step) =>
    step.do === 'invalidate' &&
    matches(peer, step).some((query) => isRunning(query) && !isRestartedBy(step, query)),

  'an invalidation refetches what it matched': (_, step) =>
    step.do === 'invalidate' && step.filters.stale === false,

  'an idle entry without data takes a hydrated promise': ({ client }, step) => {
    const state = step.holds === 'promise' && client.getQueryState(keys[step.key as KeyName])
    return !!state && state.status === 'pending' && state.fetchStatus === 'idle'
  },

  'one more page does not answer an invalidation': (peer, step) =>
    step.do === 'page' &&
    !!peer.client.getQueryState(['pages'])?.isInvalidated &&
    (!peer.client.getQueryState(['pages'])?.error ||
      peer.client.getQueryState(['pages'])?.fetchStatus !== 'idle'),

  'an unobserved entry is collected after a reset': (peer, step) =>
    step.do === 'reset' && matches(peer, step).some((query) => query.getObserversCount() === 0),

  'a write survives the page that was loading': (peer, step) => {
    const query = peer.client.getQueryCache().find({ queryKey: ['pages'] })
    const writesPages =
      step.do === 'hydrate' ||
      ((step.do === 'write' || step.do === 'hydrateFromServer') && step.key === 'pages')
    return writesPages && !!query && isRunning(query) && !!query.state.fetchMeta?.fetchMore
  },

  'a cancelled fetch asks for no further page': (peer, step) => {
    const request = step.do === 'reply' ? pick(peer.requests, step) : undefined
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
export const endRules: Record<string, (peer: World) => boolean> = {
  'a cancellation keeps data that was hydrated or seeded during the fetch': (peer) =>
    peer.hasRevertedData && !peer.tick.some((step) => step.do === 'reset'),

  "skipToken does not hide another observer's function": ({ client, engine }) =>
    client
      .getQueryCache()
      .getAll()
      .some((query) => isRunning(query) && query.options.queryFn === engine.skipToken),

  'an infinite query is always asked for a page': ({ requests }) =>
    requests.some(({ name, isPage }) => name.startsWith('["pages"]') && !isPage),

  'a resumed mutation that fails before it is sent does not hold up refetches': (peer) =>
    peer.hasFailedWhilePaused,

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
export const leewayRules: Record<string, (peer: World) => boolean> = {
  'an outcome reaches the cache in fewer microtasks': ({ tick }) => {
    const has = (...kinds: string[]) => tick.some((step) => kinds.includes(step.do))
    const cancelsWithError = tick.some(
      (step) => step.do === 'cancel' && step.options.revert === false,
    )
    return (
      tick.length > 1 &&
      (cancelsWithError || (has('reply', 'fail') && has('toggleFocus', 'toggleNetwork')))
    )
  },

  'a fetch that is cancelled as its page arrives asks for no further page': ({ tick }) =>
    tick.some((step) => step.do === 'reply') &&
    tick.some((step) =>
      ['cancel', 'reset', 'remove', 'invalidate', 'refetch', 'refetchQueries', 'page'].includes(
        step.do,
      ),
    ),

  'timers of one millisecond fire in any order': ({ timerFirings }) =>
    new Set(timerFirings).size < timerFirings.length,
}

/** A list's listener is called once for each batch, so only its last call of a step is compared. */
export function withoutBatching(log: Log): Log {
  const calls = log['listener of list']
  return calls ? { ...log, 'listener of list': calls.slice(-1) } : log
}
