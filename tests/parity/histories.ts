// A history is plain data, so that it shrinks, prints, and plays alike on either engine.
import fc from 'fast-check'

export const keys = {
  a: ['a'],
  a1: ['a', 1],
  b: ['b', { id: 1 }],
  pages: ['pages'],
}
export type KeyName = keyof typeof keys

/** Up to `most` settings, each a name with one of its values. Few settings print briefly. */
function settings(choices: Record<string, unknown[]>, most: number) {
  const one = fc.oneof(
    ...Object.entries(choices).map(([name, values]) =>
      fc.constantFrom(...values).map((value) => [name, value] as const),
    ),
  )
  return fc
    .array(one, { maxLength: most })
    .map((entries): Record<string, any> => Object.fromEntries(entries))
}

// Durations are unrelated numbers, so that timers of different kinds seldom fall due together.
const fetchChoices = {
  queryFn: ['reads signal', 'reads signal', 'ignores signal'],
  staleTime: [0, 1009, Infinity, 'static', 'by data'],
  gcTime: [0, 2003, Infinity],
  retry: [false, 1, 2, 'once'],
  retryDelay: [307],
  networkMode: ['online', 'always', 'offlineFirst'],
  initialData: ['value', 'function'],
  initialDataUpdatedAt: [1],
  structuralSharing: [false],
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
  refetchOnMount: [false, 'always'],
  refetchOnWindowFocus: [false, 'always'],
  refetchOnReconnect: [false, 'always'],
  retryOnMount: [false],
  notifyOnChangeProps: ['all', ['data'], ['isFetching', 'error']],
}

const mutationChoices = {
  mutationKey: [['save'], ['save', 1]],
  scope: [{ id: 'x' }, { id: 'x' }, { id: 'y' }],
  retry: [1],
  retryDelay: [307],
  networkMode: ['always', 'offlineFirst'],
  gcTime: [0, 2003],
  slowCallback: ['onMutate', 'onSuccess', 'onError', 'onSettled'],
  throwingCallback: ['onMutate', 'onSuccess'],
}

const key = fc.constantFrom<KeyName>('a', 'a', 'a1', 'b', 'pages', 'pages')
const plainKey = fc.constantFrom<KeyName>('a', 'a1', 'b')
/** Picks among the things that exist when the step runs, wrapping around. */
const which = fc.nat(3)
const value = fc.nat(2)
const flag = fc.boolean()
const observerOptions = settings(observerChoices, 4)
const mutationOptions = settings(mutationChoices, 3)
const callOptions = settings({ cancelRefetch: [false, true], throwOnError: [true] }, 1)
const filterChoices = {
  queryKey: [['a'], ['a', 1], ['b', {}], ['pages']],
  exact: [true],
  type: ['active', 'inactive'],
  stale: [true, false],
  fetchStatus: ['fetching', 'paused', 'idle'],
}
const filters = settings(filterChoices, 2)
const list = fc.array(fc.record({ key: plainKey, options: settings(observerChoices, 2) }), {
  maxLength: 3,
})

/** Each kind of step, with how often it is drawn and what it carries. */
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
  cancel: [2, { filters, options: settings({ revert: [false], silent: [true] }, 1) }],
  reset: [2, { filters }],
  remove: [1, { filters }],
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
} satisfies Record<string, [number, Record<string, fc.Arbitrary<unknown>>]>

export type StepKind = keyof typeof kinds
/** With `sameTick`, the next step follows before any promise or timer has run. */
export type Step = { do: StepKind; sameTick?: boolean } & Record<string, any>

const step = fc
  .tuple(
    fc.oneof(
      ...Object.entries(kinds).map(([kind, [weight, fields]]) => ({
        weight,
        arbitrary: fc.record({ do: fc.constant(kind), ...fields }),
      })),
    ),
    fc.nat(9),
  )
  .map(([drawn, dice]) => ({ ...drawn, ...(dice === 7 && { sameTick: true }) }) as Step)

export const stepKinds = Object.keys(kinds) as StepKind[]
const opening = fc.record({ do: fc.constant('observe' as const), ...kinds.observe[1] })

/** Most steps need an observer to act on, so a history opens with a few. */
export const histories = fc
  .tuple(fc.array(opening, { maxLength: 3 }), fc.array(step, { maxLength: 60, size: 'max' }))
  .map((parts): Step[] => parts.flat())
