import { copyKey } from '../keys/copy.js'
import { hashKey } from '../keys/hash.js'
import { partialMatchKey } from '../keys/match.js'
import { rejectKey } from '../misuse.js'
import type { QueryKey } from '../register.js'

/** Default options by key prefix. Where several prefixes match, the later one wins. */
export class KeyDefaults {
  readonly #byHash = new Map<string, [prefix: QueryKey, options: object]>()

  set(prefix: QueryKey, options: object): void {
    if (!Array.isArray(prefix) && process.env.NODE_ENV !== 'production')
      rejectKey(prefix, 'The key')
    this.#byHash.set(hashKey(prefix), [copyKey(prefix), options])
  }

  /** The merged defaults for a key, or `undefined` if it has none. */
  get(key: QueryKey | undefined): any {
    if (!this.#byHash.size || !key) return undefined
    let merged: object | undefined
    for (const [prefix, options] of this.#byHash.values()) {
      if (partialMatchKey(key, prefix)) merged = { ...merged, ...options }
    }
    return merged
  }
}
