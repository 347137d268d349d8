import type { DehydratedState } from '../../core/index.js'

export type Promisable<Value> = Value | PromiseLike<Value>
export type MaybePromise<Value> = Value | Promise<Value>

/** A whole cache as it is stored. */
export interface PersistedClient {
  /** When it was saved, in epoch milliseconds. */
  timestamp: number
  /** The `buster` that it was saved with. */
  buster: string
  /** The cache, as `dehydrate` gave it. */
  clientState: DehydratedState
}

/** A place for one stored cache. */
export interface Persister {
  /** Stores the cache, in place of what was stored. */
  persistClient: (persistedClient: PersistedClient) => Promisable<void>
  /** Gives what was stored, or `undefined`. */
  restoreClient: () => Promisable<PersistedClient | undefined>
  /** Deletes what was stored. */
  removeClient: () => Promisable<void>
}

/** A key-value store, such as `localStorage` or React Native's `AsyncStorage`. */
export interface AsyncStorage<Stored = string> {
  getItem: (key: string) => MaybePromise<Stored | undefined | null>
  setItem: (key: string, value: Stored) => MaybePromise<unknown>
  removeItem: (key: string) => MaybePromise<void>
  entries?: () => MaybePromise<Array<[key: string, value: Stored]>>
}

export const DAY = 86_400_000
