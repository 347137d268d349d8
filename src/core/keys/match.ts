import type { QueryKey } from '../register.js'
import { isObject, isPlainObject } from '../values.js'
import { hashKey, jsonView } from './hash.js'

/** Every leading run of a tuple's parts, the empty one included. */
export type KeyPrefixes<Key extends ReadonlyArray<unknown>> = Key extends readonly []
  ? readonly []
  : | Key
    | (Key extends readonly [...infer Front, unknown] ? KeyPrefixes<readonly [...Front]> : never)

/** Whether `key` holds everything that `pattern` does: its leading parts, and its objects' fields. */
export const partialMatchKey: (key: QueryKey, pattern: QueryKey) => boolean = contains

function contains(keyPart: unknown, patternPart: unknown): boolean {
  if (keyPart === patternPart) return true
  const value = jsonView(keyPart)
  const pattern = jsonView(patternPart)
  if (!isObject(value) || !isObject(pattern)) return Object.is(value, pattern)
  if (Array.isArray(pattern)) {
    return (
      Array.isArray(value) &&
      pattern.length <= value.length &&
      pattern.every((item, i) => contains(value[i], item))
    )
  }
  const names = Object.keys(pattern)
  // A Set or a Map has no fields to match in part, so it matches only as a whole.
  return names.length || isPlainObject(pattern)
    ? !Array.isArray(value) && names.every((name) => contains(value[name], pattern[name]))
    : hashKey([value]) === hashKey([pattern])
}
