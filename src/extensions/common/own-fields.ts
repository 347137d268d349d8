import { hasOwn } from '../../core/toolkit.js'

export type Fields = Record<string, unknown>

/** Reads a field that the data names, which may be `constructor` or `__proto__`. */
export function ownField(object: Fields, name: string): unknown {
  return hasOwn(object, name) ? object[name] : undefined
}

/** Writes a field, or deletes it for `undefined`. Assigning `__proto__` would set a prototype. */
export function putField(object: Fields, name: string, value: unknown): void {
  if (value === undefined) delete object[name]
  else if (hasOwn(object, name)) object[name] = value
  else {
    Object.defineProperty(object, name, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    })
  }
}

/** The names of the fields that either object has. */
export function fieldNames(first: object, second: object): string[] {
  const onlyInSecond = Object.keys(second).filter((name) => !hasOwn(first, name))
  return [...Object.keys(first), ...onlyInSecond]
}
