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

/** `next`, unless `last` has each of its fields already: what has not changed keeps its identity. */
export function unlessSame<Value extends object>(next: Value, last: Value | undefined): Value {
  if (!last || next === last) return next
  for (const name in next) if (!Object.is(next[name], last[name])) return next
  return last
}

export function hasSameFields(a: object, b: object): boolean {
  return unlessSame(a, b) === b && Object.keys(a).length === Object.keys(b).length
}

export function hasOwn(object: object, name: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(object, name)
}

/** Many options take a value, or a function that gives it. */
export function resolve<Value, Args extends Array<unknown>>(
  option: Value | ((...args: Args) => Value),
  ...args: Args
): Value {
  return typeof option === 'function' ? (option as (...args: Args) => Value)(...args) : option
}
