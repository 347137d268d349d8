import { after } from '../../core/toolkit.js'
import { acceptingLazySaves, type TakeSnapshot } from './lazy-save.js'
import type { PersistedClient, Persister } from './persister.js'
import type { PersistRetryer } from './retry-strategies.js'
import { storageSettings } from './storage-options.js'

interface SyncStoragePersisterOptions {
  /** Without one, as on a server, nothing is stored. */
  storage: Pick<Storage, 'getItem' | 'setItem' | 'removeItem'> | undefined | null
  /** The storage item that holds the cache. The default is `'REACT_QUERY_OFFLINE_CACHE'`. */
  key?: string
  /** Milliseconds from a change to its save (1,000). */
  throttleTime?: number
  /** Makes what is stored. The default is `JSON.stringify`. */
  serialize?: (client: PersistedClient) => string
  /** Undoes `serialize`. The default is `JSON.parse`. */
  deserialize?: (text: string) => PersistedClient
  /**
   * After a failed save, gives a smaller cache to try, as `removeOldestQuery` does. By default
   * there is no second try.
   */
  retry?: PersistRetryer
}

/** A persister that keeps the whole cache under one key of `localStorage` or its like. */
export function createSyncStoragePersister(options: SyncStoragePersisterOptions): Persister {
  const { storage, serialize = JSON.stringify, deserialize = JSON.parse, retry } = options
  const { key, throttleTime, failures } = storageSettings('createSyncStoragePersister', options)
  let takeNewest: TakeSnapshot
  let cancelSave: (() => void) | undefined

  function write(snapshot: PersistedClient): void {
    for (let errorCount = 1; ; errorCount++) {
      try {
        return storage?.setItem(key, serialize(snapshot))
      } catch (error) {
        const smaller = retry?.({ persistedClient: snapshot, error: error as Error, errorCount })
        if (!smaller) throw error
        snapshot = smaller
      }
    }
  }

  function saveNewest(): void {
    cancelSave = undefined
    try {
      write(takeNewest())
      failures.succeeded()
    } catch (error) {
      failures.failed(error)
    }
  }

  return {
    persistClient: acceptingLazySaves((take) => {
      takeNewest = take
      if (storage) cancelSave ??= after(throttleTime, saveNewest)
    }),
    restoreClient() {
      const text = storage?.getItem(key)
      return text ? deserialize(text) : undefined
    },
    removeClient() {
      cancelSave?.()
      cancelSave = undefined
      storage?.removeItem(key)
    },
  }
}
