import fc from 'fast-check'
import type { Action, Feature } from './feature.js'
import { features } from './features/index.js'

export const actions: Record<string, Action> = Object.assign(
  {},
  ...features.map((it) => it.actions),
)

export type Step = [action: string, tab: number, choice: number, thenWaitMs: number]

export interface History {
  /** Decides every delay, id and random number. */
  seed: number
  steps: Step[]
}

// A step shrinks towards the first tab and the first pause.
const paces = [
  [3000, 400, 400, 100, 100, 30, 10, 3, 1, 0],
  [400, 100, 100, 30, 30, 10, 10, 3, 1, 0],
]

/** Steps that dwell on one feature, since a race needs several of its actions close together. */
function stepsAbout(focus: Feature, pauses: number[]) {
  const names = features.flatMap((feature) =>
    Object.entries(feature.actions).flatMap(([name, { weight }]) =>
      Array<string>(feature === focus ? weight * 4 : weight).fill(name),
    ),
  )
  const aStep = fc.tuple(
    fc.constantFrom(...names),
    fc.nat(2),
    fc.nat(5),
    fc.constantFrom(...pauses),
  )
  return fc.array(aStep, { maxLength: 30, size: 'max' })
}

export const aHistory: fc.Arbitrary<History> = fc.noBias(
  fc.record(
    {
      seed: fc.noShrink(fc.nat()),
      steps: fc.oneof(...features.flatMap((it) => paces.map((pauses) => stepsAbout(it, pauses)))),
    },
    { noNullPrototype: true },
  ),
)
