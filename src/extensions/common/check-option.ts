/** What an option accepts: a test, and the words for it in an error. */
export type Rule = readonly [accepts: (value: unknown) => boolean, wanted: string]

const isWholeNumber = (value: unknown, least: number): boolean =>
  value === Infinity || (Number.isInteger(value) && (value as number) >= least)

export const aFunction: Rule = [(value) => typeof value === 'function', 'a function']
export const aPositiveCount: Rule = [
  (value) => isWholeNumber(value, 1),
  'a whole number, 1 or more',
]
export const aCount: Rule = [(value) => isWholeNumber(value, 0), 'a whole number, 0 or more']
export const aDuration: Rule = [
  (value) => Number.isFinite(value) && (value as number) >= 0,
  'a number of milliseconds, 0 or more',
]
export const anObject: Rule = [(value) => typeof value === 'object' && value !== null, 'an object']

export const aClient: Rule = [
  (value) => typeof (value as { getQueryCache?: unknown })?.getQueryCache === 'function',
  'a QueryClient',
]

/** Throws unless `value`, given to `owner` as `name`, follows the rule. */
export function checkOption(owner: string, name: string, value: unknown, rule: Rule): void {
  const [accepts, wanted] = rule
  if (!accepts(value)) {
    throw new TypeError(`${owner}: \`${name}\` must be ${wanted}, but it is ${describe(value)}.`)
  }
}

/** Names a value in a message, whatever the value is. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'function') return 'a function'
  if (Array.isArray(value)) return 'an array'
  return typeof value === 'object' && value !== null ? 'an object' : String(value)
}
