import type { MutationKey, QueryKey } from '../register.js'
import { type Fields, isObject, isPlainObject } from '../values.js'

export type QueryKeyHashFunction<Key extends QueryKey> = (queryKey: Key) => string

/**
 * The identity of a key: its JSON, with each plain object's fields sorted. Values that JSON would
 * lose (`Set`, `Map`, `BigInt`, `RegExp`, `URLSearchParams`) get a text that no JSON value has.
 */
export function hashKey(key: QueryKey | MutationKey): string {
  try {
    return write(key)!
  } catch (cause) {
    // A cycle exhausts the stack. Watching for one would slow every look-up down.
    throw new Error(
      process.env.NODE_ENV === 'production'
        ? 'cyclic key'
        : 'A key is cyclic, or cannot be read. Put ids in it, not objects that refer to each other.',
      { cause },
    )
  }
}

/** A value as JSON sees it, so that a `Date` and its stored text are the same part of a key. */
export function jsonView(value: unknown): unknown {
  return typeof (value as Fields | undefined)?.toJSON === 'function'
    ? (value as Date).toJSON()
    : value
}

function write(part: unknown): string | undefined {
  // Most strings need no escapes, and this is much quicker than `JSON.stringify`.
  if (typeof part === 'string' && !/[^ !#-[\]-~]/.test(part)) return '"' + part + '"'
  if (Number.isFinite(part)) return '' + part
  const value = jsonView(part)
  if (!isObject(value)) return typeof value === 'bigint' ? value + 'n' : JSON.stringify(value)

  let text = ''
  if (Array.isArray(value)) {
    for (const item of value) text += (text && ',') + (write(item) ?? null)
    // Joining gives one string. Adding would leave a tree of pieces, several times as large.
    return ['[', text, ']'].join('')
  }
  const names = Object.keys(value)
  if (isPlainObject(value)) sortNames(names)
  else if (!names.length && '' + value !== '' + {}) return writeOpaque(value)
  for (const name of names) {
    const field = name !== '__proto__' && write(value[name])
    if (field) text += (text && ',') + write(name) + ':' + field
  }
  return '{' + text + '}'
}

/** An insertion sort: for a key's few fields, it is several times as quick as the built-in one. */
function sortNames(names: Array<string>): void {
  for (let next = 1; next < names.length; next++) {
    const name = names[next]!
    let at = next
    // Whole numbers stay in front, in numeric order, which is how an object lists them.
    while (at && name < names[at - 1]! && !isIndex(names[at - 1]!)) names[at] = names[--at]!
    names[at] = name
  }
}

const isIndex = (name: string): boolean => name === '' + ((+name >>> 0) % 0xffffffff)

/** An instance whose content is in its text or its members, and not in its fields. */
function writeOpaque(value: object): string {
  const members = Array.from(value as Iterable<unknown>, write)
  return '(' + write('' + value) + members.sort()
}
