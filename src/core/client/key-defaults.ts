import { copyKey } from '../keys/copy.js'
import { hashKey } from '../keys/hash.js'
import { partialMatchKey } from '../keys/match.js'
import { warnOfOddKey } from '../misuse.js'
import type { QueryKey } from '../register.js'

/** Default options by key prefix. Where several prefixes match, the later one wins. */
export type KeyDefaults = Map<string, [prefix: QueryKey, options: object]>

export function setDefaults(defaults: KeyDefaults, prefix: QueryKey, options: object): void {
  if (process.env.NODE_ENV !== 'production') warnOfOddKey(prefix, 'The key')
  defaults.set(hashKey(prefix), [copyKey(prefix), options])
}

/** The merged defaults for a key, or `undefined` if it has none. */
export function defaultsFor(defaults: KeyDefaults | undefined, key: QueryKey | undefined): any {
  if (!defaults) return undefined
  let merged: object | undefined
  for (const [prefix, options] of defaults.values()) {
    if (partialMatchKey(key!, prefix)) merged = { ...merged, ...options }
  }
  return merged
}
