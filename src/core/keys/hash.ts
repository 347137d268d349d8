import type { MutationKey, QueryKey } from '../register.js'
import { type Fields, isObject, isPlainObject } from '../values.js'

export type QueryKeyHashFunction<Key extends QueryKey> = (queryKey: Key) => string

// Anything but the characters that JSON writes as they are.
const needsEscapes = /[^ !#-[\]-\ud7ff]/

/**
 * The identity of a key: its JSON, with each plain object's fields sorted. Values that JSON would
 * lose (`Set`, `Map`, `BigInt`, `RegExp`, `URLSearchParams`) get a text that no JSON value has.
 */
export function hashKey(key: QueryKey | MutationKey): string {
  return write(key, 0)!
}

/** A value as JSON sees it, so that a `Date` and its stored text are the same part of a key. */
export function jsonView(value: unknown): unknown {
  const toJSON = (value as Fields | undefined)?.toJSON
  return typeof toJSON === 'function' ? toJSON.call(value) : value
}

/** Steps one level into a key. Counting levels finds a cycle without remembering any object. */
export function deeper(depth: number): number {
  if (depth < 500) return depth + 1
  throw new TypeError('A query key is cyclic. Put ids in it, not objects that refer to each other.')
}

function quote(text: string): string {
  return needsEscapes.test(text) ? JSON.stringify(text) : '"' + text + '"'
}

function write(part: unknown, depth: number): string | undefined {
  if (typeof part === 'string') return quote(part)
  if (Number.isFinite(part)) return '' + part
  const value = jsonView(part)
  if (typeof value === 'bigint') return value + 'n'
  if (!isObject(value)) return JSON.stringify(value)
  depth = deeper(depth)

  let text = ''
  if (Array.isArray(value)) {
    for (const item of value) text += (text && ',') + (write(item, depth) ?? 'null')
    return '[' + text + ']'
  }
  const isPlain = isPlainObject(value)
  const names = isPlain ? sortedNames(value) : Object.keys(value)
  if (!isPlain && !names.length) return writeOpaque(value, depth)
  for (const name of names) {
    const field = name !== '__proto__' && write(value[name], depth)
    if (field) text += (text && ',') + quote(name) + ':' + field
  }
  return '{' + text + '}'
}

function sortedNames(object: Fields): Array<string> {
  const names = Object.keys(object)
  if (names.every((name, i) => !i || names[i - 1]! < name)) return names
  names.sort()
  // Whole numbers go first, in numeric order, which is how an object lists them.
  return names[0]! > ':' ? names : Object.keys(Object.fromEntries(names.map((name) => [name, 0])))
}

/** An instance whose content is not in its fields. */
function writeOpaque(value: object, depth: number): string {
  if (value instanceof Set || value instanceof Map) {
    const members = [...value].map((member) => write(member, depth))
    return `${value instanceof Set ? 'Set' : 'Map'}(${members.sort()})`
  }
  const text = `${value}`
  return text.startsWith('[object ') ? '{}' : `(${quote(text)})`
}
