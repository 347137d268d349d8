// A history is plain data, so that it shrinks, prints, and plays alike on either library.
import fc from 'fast-check'

export type Settings = Record<string, any>
export type Step<Kind extends string = string> = { do: Kind } & Settings
export interface History<Kind extends string = string> {
  /** What is decided before the client is made. */
  setup: Settings
  steps: Step<Kind>[]
}

/** Kinds of step, each with how often it is drawn and what it carries. */
export type Kinds = Record<string, [weight: number, fields: Record<string, fc.Arbitrary<unknown>>]>

/** Picks among the things that exist when the step runs, wrapping around. */
export const which = fc.nat(3)
export const pick = <Item>(items: Item[], step: Settings): Item | undefined =>
  items[step.which % items.length]

/** Up to `most` settings, each a name with one of its values. Few settings print briefly. */
export function settings(choices: Record<string, unknown[]>, most: number) {
  const one = fc.oneof(
    ...Object.entries(choices).map(([name, values]) =>
      fc.constantFrom(...values).map((value) => [name, value] as const),
    ),
  )
  return fc.array(one, { maxLength: most }).map((entries): Settings => Object.fromEntries(entries))
}

export const stepOf = (kinds: Kinds) =>
  fc.oneof(
    ...Object.entries(kinds).map(([kind, [weight, fields]]) => ({
      weight,
      arbitrary: fc.record({ do: fc.constant(kind), ...fields }, { noNullPrototype: true }),
    })),
  ) as fc.Arbitrary<Step<any>>
