export type Fields = Record<string, unknown>

/** Does nothing. */
export function noop(): void
export function noop(): undefined
export function noop(): void {}

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null
}

/** Whether a value is an object literal, from this realm or another, or has no prototype. */
export function isPlainObject(value: unknown): value is Fields {
  if (!isObject(value)) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype)
}

/** Whether `whole` has each field of `part`, with the same value. */
export function hasFieldsOf(part: object, whole: object): boolean {
  for (const name in part) if ((part as Fields)[name] !== (whole as Fields)[name]) return false
  return true
}

export function hasSameFields(a: object, b: object): boolean {
  return hasFieldsOf(a, b) && Object.keys(a).length === Object.keys(b).length
}

/** Many options take a value, or a function that gives it. */
export function resolve<Value, Input = undefined>(
  option: Value | ((input: Input) => Value),
  input?: Input,
): Value {
  return typeof option === 'function'
    ? (option as (input?: Input) => Value)(input)
    : (option as Value)
}
