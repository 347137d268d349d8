import type { MutationKey, QueryKey } from '../register.js'
import { isObject, isPlainObject } from '../values.js'
import { isCollection, jsonView } from './built-ins.js'

export type QueryKeyHashFunction<Key extends QueryKey> = (queryKey: Key) => string

/** Anything but printable ASCII, and the two characters that JSON escapes. */
const NEEDS_ESCAPES = /[^ -~]|["\\]/
/** Up to this many names, an insertion sort is several times as quick as the built-in one. */
const FEW_NAMES = 12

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

function write(part: unknown, name?: string | number): string | undefined {
  if (typeof part === 'string') return quote(part)
  if (Number.isFinite(part)) return `${part}`
  const value = jsonView(part, name)
  if (Array.isArray(value)) return writeItems(value)
  if (!isObject(value)) return typeof value === 'bigint' ? `${value}n` : JSON.stringify(value)
  if (isPlainObject(value)) return writeFields(value, sorted(Object.keys(value)))
  return isCollection(value) ? writeCollection(value) : writeFields(value, Object.keys(value))
}

/** Most strings need no escapes, and this is much quicker than `JSON.stringify`. */
function quote(text: string): string {
  return NEEDS_ESCAPES.test(text) ? JSON.stringify(text) : `"${text}"`
}

function writeItems(items: Array<unknown>): string {
  let text = ''
  for (let i = 0; i < items.length; i++) {
    if (i > 0) text += ','
    text += write(items[i], i) ?? 'null'
  }
  // Joining gives one string. Adding would leave a tree of pieces, several times as large.
  return ['[', text, ']'].join('')
}

function writeFields(object: Record<string, unknown>, names: Array<string>): string {
  let text = ''
  for (const name of names) {
    const field = name === '__proto__' ? undefined : write(object[name], name)
    if (field === undefined) continue
    if (text) text += ','
    text += `${quote(name)}:${field}`
  }
  return `{${text}}`
}

function writeCollection(collection: object): string {
  const members = Array.from(collection as Iterable<unknown>, (member) => write(member))
  return `(${quote(String(collection))}${members.sort()}`
}

/** Sorts an object's names. Whole numbers stay in front, in the order in which it lists them. */
export function sorted(names: Array<string>): Array<string> {
  let first = 0
  while (first < names.length && isIndex(names[first]!)) first++
  if (names.length > FEW_NAMES) return names.slice(0, first).concat(names.slice(first).sort())
  for (let next = first + 1; next < names.length; next++) {
    const name = names[next]!
    let at = next
    for (; at > first && name < names[at - 1]!; at--) names[at] = names[at - 1]!
    names[at] = name
  }
  return names
}

function isIndex(name: string): boolean {
  const startsWithDigit = name < ':'
  return startsWithDigit && /^(0|[1-9]\d*)$/.test(name) && Number(name) < 0xffffffff
}
