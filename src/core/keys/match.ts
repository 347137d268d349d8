import type { QueryKey } from '../register.js'
import { isObject } from '../values.js'
import { isWholeValue, jsonView } from './built-ins.js'
import { hashKey } from './hash.js'

/** Every leading run of a tuple's parts, the empty one included. */
export type KeyPrefixes<Key extends ReadonlyArray<unknown>> = Key extends readonly []
  ? readonly []
  : | Key
    | (Key extends readonly [...infer Front, unknown] ? KeyPrefixes<readonly [...Front]> : never)

/** Whether `key` holds everything that `pattern` does: its leading parts, and its objects' fields. */
export const partialMatchKey: (key: QueryKey, pattern: QueryKey) => boolean = contains

function contains(value: unknown, pattern: unknown): boolean {
  if (value === pattern) return true
  if (!isObject(value) || !isObject(pattern)) return Object.is(jsonView(value), jsonView(pattern))
  if (Array.isArray(pattern)) {
    return Array.isArray(value) && pattern.length <= value.length && startsWith(value, pattern)
  }
  if (Array.isArray(value)) return false
  const names = Object.keys(pattern)
  if (!names.length && isWholeValue(pattern)) return hashKey([value]) === hashKey([pattern])
  return names.every((name) => contains(value[name], pattern[name]))
}

function startsWith(items: Array<unknown>, prefix: Array<unknown>): boolean {
  for (let i = 0; i < prefix.length; i++) {
    // In an array, `undefined` hashes as `null`.
    if (!contains(items[i] ?? null, prefix[i] ?? null)) return false
  }
  return true
}
