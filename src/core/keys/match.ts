import type { QueryKey } from '../register.js'
import { isObject, isPlainObject } from '../values.js'
import { deeper, hashKey, jsonView } from './hash.js'

/** Every leading run of a tuple's parts, the empty one included. */
export type KeyPrefixes<Key extends ReadonlyArray<unknown>> = Key extends readonly []
  ? readonly []
  : | Key
    | (Key extends readonly [...infer Front, unknown] ? KeyPrefixes<readonly [...Front]> : never)

/** Whether `key` holds everything that `pattern` does: its leading parts, and its objects' fields. */
export function partialMatchKey(key: QueryKey, pattern: QueryKey): boolean {
  return contains(key, pattern, 0)
}

function contains(keyPart: unknown, patternPart: unknown, depth: number): boolean {
  if (keyPart === patternPart) return true
  const value = jsonView(keyPart)
  const pattern = jsonView(patternPart)
  if (!isObject(value) || !isObject(pattern)) return Object.is(value, pattern)
  depth = deeper(depth)

  if (Array.isArray(pattern)) {
    return (
      Array.isArray(value) &&
      pattern.length <= value.length &&
      pattern.every((item, i) => contains(value[i], item, depth))
    )
  }
  if (Array.isArray(value)) return false
  const names = Object.keys(pattern)
  // A Set or a Map has no fields to match in part, so it matches only as a whole.
  if (!names.length && !isPlainObject(pattern)) return hashKey([value]) === hashKey([pattern])
  return names.every((name) => contains(value[name], pattern[name], depth))
}
