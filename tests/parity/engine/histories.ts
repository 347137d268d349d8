// The histories of an engine: what every app does, and the habits that only some have.
import fc from 'fast-check'
import { settings, stepOf, which, type History, type Kinds, type Step } from '../drawing.js'
import { keyForms, type KeyName } from './keys.js'
import { sites } from './reactions.js'
import { spiedMethods, spyKinds } from './spies.js'

// Durations are unrelated numbers, so that timers of different kinds seldom fall due together.
const fetchChoices = {
  queryFn: [
    'reads signal',
    'reads signal',
    'reads signal',
    'returns at once',
    'returns nothing',
    'throws at once',
  ],
  staleTime: [0, 1009, Infinity, 'static', 'by data'],
  gcTime: [0, 2003, Infinity],
  retry: [false, 1, 2, 'once'],
  retryDelay: [307, 'growing'],
  persister: ['passes on'],
  networkMode: ['online', 'always', 'offlineFirst'],
  initialData: ['value', 'function'],
  initialDataUpdatedAt: [1, 'function'],
  structuralSharing: [false, 'keeps nothing'],
  maxPages: [1, 2],
}

const observerChoices = {
  ...fetchChoices,
  queryFn: [...fetchChoices.queryFn, 'skipToken'],
  enabled: [false, true, 'until loaded'],
  select: ['wrap', 'constant', 'inline', 'throws', undefined],
  placeholderData: ['value', 'previous', undefined],
  refetchInterval: [701, false, 'until loaded'],
  refetchIntervalInBackground: [true],
  refetchOnMount: [false, 'always', 'if failed'],
  refetchOnWindowFocus: [false, 'always', 'if failed'],
  refetchOnReconnect: [false, 'always', 'if failed'],
  retryOnMount: [false],
  notifyOnChangeProps: ['all', ['data'], ['isFetching', 'error'], 'function'],
}

const mutationChoices = {
  mutationKey: [['save'], ['save', 1]],
  scope: [{ id: 'x' }, { id: 'x' }, { id: 'y' }],
  retry: [1],
  retryDelay: [307],
  networkMode: ['always', 'offlineFirst'],
  gcTime: [0, 2003],
  slowCallback: ['onMutate', 'onSuccess', 'onError', 'onSettled'],
  throwingCallback: ['onMutate', 'onSuccess', 'onError', 'onSettled'],
}

const key = fc.constantFrom<KeyName>('a', 'a', 'a1', 'b', 'pages', 'pages')
const plainKey = fc.constantFrom<KeyName>('a', 'a1', 'b')
const value = fc.nat(2)
const flag = fc.boolean()
const observerOptions = settings(observerChoices, 4)
const mutationOptions = settings(mutationChoices, 3)
const callOptions = settings({ cancelRefetch: [false, true], throwOnError: [true] }, 1)
const cancelOptions = settings({ revert: [false], silent: [true] }, 1)
const filterChoices = {
  queryKey: [['a'], ['a', 1], ['b', {}], ['b', { id: 1 }], ['pages']],
  exact: [true],
  type: ['active', 'inactive'],
  stale: [true, false],
  fetchStatus: ['fetching', 'paused', 'idle'],
}
const filters = settings(filterChoices, 2)
const list = fc.array(fc.record({ key: plainKey, options: settings(observerChoices, 2) }), {
  maxLength: 3,
})

const kinds = {
  observe: [8, { key, options: observerOptions, render: flag }],
  unsubscribe: [3, { which }],
  resubscribe: [2, { which }],
  setOptions: [4, { which, options: observerOptions, render: flag }],
  setKey: [3, { which, key: plainKey, render: flag }],
  refetch: [2, { which, options: callOptions }],
  page: [5, { which, direction: fc.constantFrom('next', 'previous'), options: callOptions }],
  observeList: [1, { list }],
  setList: [1, { list }],
  unsubscribeList: [1, {}],
  reply: [14, { which, value }],
  fail: [5, { which }],
  write: [3, { key, value, options: settings({ updatedAt: [1] }, 1) }],
  writeMany: [1, { filters, value }],
  read: [1, { key, filters }],
  fetch: [
    3,
    {
      method: fc.constantFrom('fetch', 'prefetch', 'ensure', 'query'),
      key,
      options: settings({ ...fetchChoices, pages: [2, 3], revalidateIfStale: [true] }, 3),
    },
  ],
  invalidate: [
    4,
    {
      filters: settings({ ...filterChoices, refetchType: ['none', 'all', 'inactive'] }, 2),
      options: callOptions,
    },
  ],
  refetchQueries: [2, { filters, options: callOptions }],
  cancel: [2, { filters, options: cancelOptions }],
  reset: [2, { filters }],
  remove: [1, { filters }],
  clear: [1, {}],
  mutate: [3, { options: mutationOptions }],
  mutateAgain: [1, { which }],
  setMutationOptions: [1, { which, options: mutationOptions }],
  resetMutation: [1, { which }],
  unsubscribeMutation: [1, { which }],
  dehydrate: [1, {}],
  hydrate: [1, {}],
  hydrateFromServer: [
    1,
    { key, value, holds: fc.constantFrom('new data', 'old data', 'promise', 'paused mutation') },
  ],
  toggleFocus: [3, {}],
  toggleNetwork: [3, {}],
  wait: [7, { ms: fc.constantFrom(1, 350, 1100, 2500, 9000) }],
} satisfies Kinds

const everywhere = fc.constant({})

/** What a callback does. Most of them act on the whole cache, to be sure of meeting themselves. */
const reaction = stepOf({
  invalidate: [5, { filters: fc.oneof(everywhere, filters), options: callOptions }],
  refetchQueries: [1, { filters: everywhere, options: callOptions }],
  cancel: [2, { filters: everywhere, options: cancelOptions }],
  reset: [1, { filters: everywhere }],
  remove: [1, { filters }],
  clear: [1, {}],
  logOut: [2, { key }],
  throw: [2, {}],
  write: kinds.write,
  fetch: [1, kinds.fetch[1]],
  refetch: [1, kinds.refetch[1]],
  unsubscribe: [1, { which }],
  setKey: [1, kinds.setKey[1]],
  mutateAgain: [1, { which }],
  resetMutation: [1, { which }],
})

const reactions = {
  react: [
    14,
    {
      to: fc.oneof(fc.constantFrom(...sites), fc.constantFrom(...sites.slice(0, 2))),
      by: reaction,
      times: fc.constantFrom(1, 2, Infinity),
    },
  ],
} satisfies Kinds

const clocks = {
  jumpClock: [5, { by: fc.constantFrom(600, 50_000, -600, -50_000) }],
  replaceClock: [3, { by: fc.constantFrom(0, 50_000, -50_000) }],
} satisfies Kinds

const pageEdit = fc.constantFrom(
  'edit in place',
  'keep the first',
  'keep the last',
  'append',
  'prepend',
  'replace',
)
const paging = {
  observe: [4, { ...kinds.observe[1], key: fc.constant('pages') }],
  page: [20, kinds.page[1]],
  reply: [30, kinds.reply[1]],
  editPages: [12, { edit: pageEdit, value }],
} satisfies Kinds

export type StepKind =
  keyof (typeof kinds & typeof reactions & typeof clocks & typeof paging) | 'logOut' | 'throw'
export const commonKinds = Object.keys(kinds)

interface Habit {
  kinds?: Kinds
  setup?: Record<string, fc.Arbitrary<unknown>>
  /** Fields that every step gets. */
  fields?: Record<string, fc.Arbitrary<unknown>>
}

/** Each is searched apart, since a history that has them all seldom goes deep in any. */
export const habits = {
  'call the API from outside': {},
  'keep instances, proxies and constants in keys': {
    setup: { hasOwnHash: flag, hasKeyDefaults: flag },
    fields: { form: fc.constantFrom(...keyForms) },
  },
  'invalidate, cancel, clear or throw in callbacks': { kinds: reactions },
  'override methods': {
    setup: {
      spied: fc.oneof(fc.constant('everything'), fc.constantFrom(...spiedMethods)),
      spyKind: fc.constantFrom(...spyKinds),
    },
  },
  'move or replace the clock': { kinds: clocks, setup: { hasStillDate: flag } },
  'edit a list while a page loads': { kinds: paging },
  'race their own promises with ours': { setup: { countsMicrotasks: fc.constant(true) } },
} satisfies Record<string, Habit>

/** How the server answers once the steps are over: see outcomes.ts. */
export const ending: Habit = { setup: { endsInFailure: flag } }

/** Microtasks are counted apart: callbacks that call back in reorder them by one or two. */
export const allHabits: Habit[] = Object.values<Habit>(habits).filter(
  ({ setup }) => !setup?.countsMicrotasks,
)

export function historiesOf(...chosen: Habit[]): fc.Arbitrary<History> {
  const merged = (part: keyof Habit) => Object.assign({}, ...chosen.map((habit) => habit[part]))
  const all = { ...kinds, ...merged('kinds') }
  // With `sameTick`, the next step follows before any promise or timer has run.
  const sameTick = fc.nat(9).map((dice) => dice === 7)
  const stepAmong = (some: Kinds) =>
    fc
      .tuple(stepOf(some), fc.record({ sameTick, ...merged('fields') }))
      .map(([step, fields]): Step => ({ ...step, ...fields }))

  // Most steps need an observer to act on, so a history opens with a few.
  const opening = stepAmong({ observe: all.observe, ...(all.react && { react: all.react }) })
  const steps = fc.tuple(
    fc.array(opening, { maxLength: 3 }),
    fc.array(stepAmong(all), { maxLength: 50, size: 'max' }),
  )
  return fc.record({ setup: fc.record(merged('setup')), steps: steps.map((parts) => parts.flat()) })
}

const standingReaction = fc.record({
  do: fc.constant('react'),
  to: fc.constantFrom('queryFn starts', 'queryFn ends', 'queryFn ends', 'cache onSettled'),
  by: reaction,
  times: fc.constant(Infinity),
})

/** Short, since a long history with such a handler seldom comes to rest even on the peer. */
export const historiesWithHandler = fc
  .tuple(standingReaction, historiesOf(ending))
  .map(([handler, { setup, steps }]): History => ({
    setup,
    steps: [handler, ...steps.slice(0, 4)],
  }))
