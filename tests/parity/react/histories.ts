// The histories of a React app: parts come, change and go, while the cache moves under them.
import fc from 'fast-check'
import { settings, stepOf, which, type History, type Kinds } from '../drawing.js'
import { effectNames, hookNames } from './parts.js'

const key = fc.constantFrom('a', 'a', 'b', 'c')
const value = fc.nat(2)
const flag = fc.boolean()

const options = settings(
  {
    staleTime: [0, 1409, Infinity],
    gcTime: [0, 2003],
    retry: [1],
    enabled: [false, true],
    select: ['inline'],
    initialData: ['initial'],
    placeholderData: ['placeholder', 'previous'],
    throwOnError: [true, false],
    suspense: [true],
    subscribed: [false, true],
    refetchInterval: [701],
    refetchOnMount: [false, 'always'],
    retryOnMount: [false],
    notifyOnChangeProps: ['all'],
    readsSignal: [true],
  },
  3,
)

const part = {
  hook: fc.oneof(fc.constantFrom('useQuery', 'useSuspenseQuery'), fc.constantFrom(...hookNames)),
  key,
  options,
  /** A part that reads less is rendered less often. */
  readsAll: flag,
  effect: fc.oneof(fc.constant(false), fc.constantFrom(...effectNames)),
  hasOwnBoundary: flag,
}

const kinds = {
  mount: [6, { ...part, inTransition: flag }],
  unmount: [2, { which }],
  remount: [3, { which, inTransition: flag }],
  setKey: [5, { which, key, inTransition: flag }],
  setOptions: [2, { which, options }],
  toggleActivity: [1, { which }],
  renderAgain: [3, { inTransition: flag }],
  click: [4, { which }],
  resetBoundaries: [3, {}],
  reply: [14, { which, value }],
  fail: [5, { which }],
  write: [2, { key, value }],
  prefetch: [1, { key }],
  invalidate: [3, { key }],
  cancel: [1, { key }],
  reset: [1, { key }],
  remove: [1, { key }],
  toggleFocus: [2, {}],
  toggleNetwork: [1, {}],
  wait: [4, { ms: fc.constantFrom(350, 1100, 2500) }],
} satisfies Kinds

export type StepKind = keyof typeof kinds

/** `clients` says where the app may make its client: see app.tsx. */
export function historiesOf(...clients: string[]): fc.Arbitrary<History> {
  const setup = fc.record({
    client: fc.constantFrom(...clients),
    isStrict: flag,
    endsInFailure: flag,
  })
  const steps = fc.tuple(
    fc.array(stepOf({ mount: kinds.mount }), { minLength: 1, maxLength: 2 }),
    fc.array(stepOf(kinds), { maxLength: 20, size: 'max' }),
  )
  return fc.record({ setup, steps: steps.map((parts) => parts.flat()) })
}
