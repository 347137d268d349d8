import { noop } from '../../core/index.js'
import { sleep } from '../../core/toolkit.js'
import { acceptingLazySaves, type TakeSnapshot } from './lazy-save.js'
import type { AsyncStorage, MaybePromise, PersistedClient, Persister } from './persister.js'
import type { AsyncPersistRetryer } from './retry-strategies.js'
import { storageSettings } from './storage-options.js'

interface AsyncStoragePersisterOptions {
  /** Without one, as on a server, nothing is stored. */
  storage: AsyncStorage<string> | undefined | null
  /** The storage item that holds the cache. The default is `'REACT_QUERY_OFFLINE_CACHE'`. */
  key?: string
  /** The least time between two saves, in milliseconds (1,000). */
  throttleTime?: number
  /** Makes what is stored. The default is `JSON.stringify`. */
  serialize?: (client: PersistedClient) => MaybePromise<string>
  /** Undoes `serialize`. The default is `JSON.parse`. */
  deserialize?: (text: string) => MaybePromise<PersistedClient>
  /**
   * After a failed save, gives a smaller cache to try, as `removeOldestQuery` does. By default
   * there is no second try.
   */
  retry?: AsyncPersistRetryer
}

/** A persister that keeps the whole cache under one key of a store whose calls may be async. */
export function createAsyncStoragePersister(options: AsyncStoragePersisterOptions): Persister {
  const { storage, serialize = JSON.stringify, deserialize = JSON.parse, retry } = options
  const { key, throttleTime, failures } = storageSettings('createAsyncStoragePersister', options)
  // Writes and removals take turns, or a slow write could land after the removal that followed it.
  let lastTurn: Promise<void> = Promise.resolve()
  let lastSavedAt = -Infinity
  let removal = new AbortController()
  let takeNewest: TakeSnapshot
  let nextSave: Promise<void> | undefined

  function inTurn(work: () => MaybePromise<void>): Promise<void> {
    const done = lastTurn.then(work)
    lastTurn = done.catch(noop)
    return done
  }

  async function write(snapshot: PersistedClient, removed: AbortSignal): Promise<void> {
    for (let errorCount = 1; !removed.aborted; errorCount++) {
      try {
        const text = await serialize(snapshot)
        if (!removed.aborted) await storage?.setItem(key, text)
        return
      } catch (error) {
        const failure = { persistedClient: snapshot, error: error as Error, errorCount }
        const smaller = await retry?.(failure)
        if (!smaller) throw error
        snapshot = smaller
      }
    }
  }

  async function saveNewest(removed: AbortSignal): Promise<void> {
    const wait = Math.min(throttleTime, lastSavedAt + throttleTime - Date.now())
    if (wait > 0) await sleep(wait, removed).catch(noop)
    if (removed.aborted) return
    nextSave = undefined
    try {
      await write(takeNewest(), removed)
      failures.succeeded()
    } catch (error) {
      failures.failed(error)
    }
    lastSavedAt = Date.now()
  }

  return {
    persistClient: acceptingLazySaves((take) => {
      if (!storage) return undefined
      const { signal } = removal
      takeNewest = take
      return (nextSave ??= inTurn(() => saveNewest(signal)))
    }),
    async restoreClient() {
      const text = await storage?.getItem(key)
      return text ? deserialize(text) : undefined
    },
    removeClient() {
      removal.abort()
      removal = new AbortController()
      nextSave = undefined
      return inTurn(() => storage?.removeItem(key))
    },
  }
}
