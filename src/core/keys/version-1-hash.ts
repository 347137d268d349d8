// What format version 1 stored is filed under these hashes, so this file never changes.
import { isObject, isPlainObject } from '../values.js'
import { hashKey, sorted } from './hash.js'

/** The hash under which version 1 stored a key's data, if that is not today's. */
export function formerHashOf(queryKey: unknown, queryHash: string): string | undefined {
  try {
    const former = versionOneHash(queryKey)
    // An app's own hash function has not changed.
    return former !== queryHash && hashKey(queryKey as never) === queryHash ? former : undefined
  } catch {
    // Version 1 could not hash it, and so has stored nothing under it.
    return undefined
  }
}

/** Version 1's `hashKey`. It differs for boxed values, and for instances that have no fields. */
function versionOneHash(part: unknown): string | undefined {
  const value: unknown =
    typeof (part as Date)?.toJSON === 'function' ? (part as Date).toJSON() : part
  if (!isObject(value)) return typeof value === 'bigint' ? `${value}n` : JSON.stringify(value)
  if (Array.isArray(value))
    return `[${Array.from(value, (item) => versionOneHash(item) ?? 'null')}]`

  const names = Object.keys(value)
  const instance: object = value
  if (isPlainObject(instance)) {
    return writeFields(value, sorted(names))
  }
  const text = names.length ? '' : '' + instance
  if (names.length || text === '[object Object]') return writeFields(value, names)
  const members = Array.from(instance as Iterable<unknown>, (member) => versionOneHash(member))
  return `(${JSON.stringify(text)}${members.sort()}`
}

/** Whether today's hash of the same key may be another. */
export function mayBeVersionOneHash(hash: string): boolean {
  return hash.includes('("') || hash.includes('{"0":"')
}

function writeFields(object: Record<string, unknown>, names: Array<string>): string {
  const fields = names.flatMap((name) => {
    const field = name === '__proto__' ? undefined : versionOneHash(object[name])
    return field === undefined ? [] : `${JSON.stringify(name)}:${field}`
  })
  return `{${fields}}`
}
