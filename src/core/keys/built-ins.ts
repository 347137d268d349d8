import { type Fields, isObject } from '../values.js'

/** A built-in's name, such as `'Date'`, whichever realm made it and whatever a class calls itself. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1)
}

/** Whether it is a built-in whose content JSON would lose. */
export function isCollection(value: object): boolean {
  return /^(Set|Map|RegExp|URLSearchParams)$/.test(tagOf(value)) && !Object.keys(value).length
}

/** Whether it is a built-in that has no fields, and so is compared as a whole. */
export function isWholeValue(value: object): boolean {
  return /^(Date|URL)$/.test(tagOf(value)) || isCollection(value)
}

/** A value as JSON sees it, so that a `Date` and its stored text are the same part of a key. */
export function jsonView(part: unknown, name: string | number = ''): unknown {
  if (part == null) return part
  const { toJSON } = part as Fields
  const value: unknown = typeof toJSON === 'function' ? toJSON.call(part, `${name}`) : part
  if (!isObject(value) || Array.isArray(value)) return value
  const isBoxed = value instanceof String || value instanceof Number || value instanceof Boolean
  return isBoxed ? value.valueOf() : value
}
