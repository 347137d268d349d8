import { guarded } from '../../core/toolkit.js'
import { aFunction, anObject, checkOption } from '../../extensions/common/check-option.js'
import { aName } from '../../extensions/common/platform.js'
import { announceWipe } from '../../extensions/tabs/tab-link.js'
import type { Database } from './database.js'
import { IndexedDatabase, wipeIndexedDb } from './indexed-db.js'
import { aKeyValueStorage, type KeyValueStorage } from './key-value-storage.js'
import { KeyValueDatabase, wipeKeyValue } from './key-value.js'

export interface StorageOptions {
  /** What is stored under one name never mixes with another's. Put the user's id in it. */
  name: string
  /** A key-value storage, such as AsyncStorage or MMKV. By default, IndexedDB. */
  storage?: KeyValueStorage
  /** Is called when this tab or another has wiped the name. Storing has stopped by then. */
  onWipe?: () => void
}

export interface StorageHandle {
  /** Resolves once what was stored is in the client. It never rejects: failures are reported. */
  restored: Promise<void>
  /** Stops storing. What is stored stays. */
  stop: () => void
}

export function checkStorageOptions(owner: string, options: StorageOptions): void {
  checkOption(owner, 'options', options, anObject)
  const { name, storage, onWipe } = options
  checkOption(owner, 'name', name, aName)
  if (storage !== undefined) checkOption(owner, 'storage', storage, aKeyValueStorage)
  if (onWipe !== undefined) checkOption(owner, 'onWipe', onWipe, aFunction)
}

/** On a wipe, `stop` is called before the app's `onWipe`. */
export function openDatabase(
  { name, storage, onWipe }: StorageOptions,
  stop: () => void,
): Database {
  const onWiped = (): void => {
    stop()
    if (onWipe) guarded(onWipe)
  }
  return storage ? new KeyValueDatabase(name, storage, onWiped) : new IndexedDatabase(name, onWiped)
}

/**
 * Deletes the queries and writes that are stored under a name, and stops whatever stores or shares
 * under that name, in every tab. To log out, `resetSession` also empties the client.
 */
export async function wipeStorage(options: Omit<StorageOptions, 'onWipe'>): Promise<void> {
  checkStorageOptions('wipeStorage', options)
  const { name, storage } = options
  announceWipe(name)
  await Promise.all([wipeKeyValue(name, storage), storage ? undefined : wipeIndexedDb(name)])
}
