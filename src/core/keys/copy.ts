// Apps edit keys in place, as in `params.page++`. A copy remembers what a key was, and stands in
// for it only once it has been edited: until then, everyone gets the caller's own.
import { type Fields, isObject, isPlainObject } from '../values.js'
import { tagOf } from './built-ins.js'
import { hashKey } from './hash.js'

/** A key that goes deeper than this is cyclic, which its own hash function has accepted. */
const DEEPEST = 64

/**
 * A key that later edits of the original cannot reach. Instances of an app's own classes, and
 * objects that say how they hash, are kept as they are: a copy would lose what makes them work.
 */
export function copyKey<Key>(key: Key): Key {
  try {
    return copy(key, 0) as Key
  } catch {
    return key
  }
}

/** `key` itself while it equals `original`, which `copyKey` made. Else, its edits are undone. */
export function undoEdits(key: unknown, original: unknown): unknown {
  if (!isObject(key) || !isObject(original) || key === original) return original
  if (Array.isArray(original)) {
    const isAsLong = Array.isArray(key) && key.length === original.length
    return isAsLong ? undoItemEdits(key, original) : original
  }
  if (isRecord(original)) return isRecord(key) ? undoFieldEdits(key, original) : original
  const isSame = builtInOf(key) && hashKey([key]) === hashKey([original])
  return isSame ? key : original
}

function undoItemEdits(items: Array<unknown>, original: Array<unknown>): Array<unknown> {
  let undone: Array<unknown> | undefined
  for (let i = 0; i < items.length; i++) {
    if (items[i] === original[i]) continue
    const item = undoEdits(items[i], original[i])
    if (!Object.is(item, items[i])) (undone ??= [...items])[i] = item
  }
  return undone ?? items
}

function undoFieldEdits(fields: Fields, original: Fields): Fields {
  const names = Object.keys(original)
  let undone = names.length === Object.keys(fields).length ? undefined : { ...original }
  for (const name of names) {
    const field = undoEdits(fields[name], original[name])
    if (!Object.is(field, fields[name])) undone ??= { ...original }
    if (undone) undone[name] = field
  }
  return undone ?? fields
}

function copy(part: unknown, depth: number): unknown {
  if (!isObject(part)) return part
  if (depth > DEEPEST) throw new RangeError()
  if (Array.isArray(part)) {
    const items = part.slice()
    for (let i = 0; i < items.length; i++)
      if (isObject(items[i])) items[i] = copy(items[i], depth + 1)
    return items
  }
  if (isRecord(part)) {
    const fields: Fields = { ...part }
    for (const name in fields) fields[name] = copy(fields[name], depth + 1)
    return fields
  }
  const BuiltIn = builtInOf(part)
  return BuiltIn ? new BuiltIn(part) : part
}

function isRecord(value: object): boolean {
  return isPlainObject(value) && typeof value.toJSON !== 'function'
}

/** The class of a built-in that can be edited, and that copies itself. */
function builtInOf(value: object): (new (content: unknown) => unknown) | undefined {
  const tag = tagOf(value)
  const isEditable = /^(Date|Set|Map|URL|URLSearchParams)$/.test(tag)
  return isEditable && value.constructor.name === tag ? (value.constructor as never) : undefined
}
