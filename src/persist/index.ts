export { broadcastQueryClient, type BroadcastErrorEvent } from './broadcast-query-client.js'
export { createAsyncStoragePersister } from './client/async-storage-persister.js'
export {
  persistQueryClient,
  persistQueryClientRestore,
  persistQueryClientSave,
  persistQueryClientSubscribe,
  type PersistedQueryClientRestoreOptions,
  type PersistedQueryClientSaveOptions,
  type PersistQueryClientOptions,
  type PersistQueryClientRootOptions,
} from './client/persist-query-client.js'
export type {
  AsyncStorage,
  MaybePromise,
  PersistedClient,
  Persister,
  Promisable,
} from './client/persister.js'
export {
  removeOldestQuery,
  type AsyncPersistRetryer,
  type PersistRetryer,
} from './client/retry-strategies.js'
export { createSyncStoragePersister } from './client/sync-storage-persister.js'
export {
  experimental_createQueryPersister,
  type StoragePersisterOptions,
} from './query/query-persister.js'
export { PERSISTER_KEY_PREFIX, type PersistedQuery } from './query/query-records.js'
export { wipeStorage, type StorageHandle, type StorageOptions } from './storage/storage.js'
export type { KeyValueStorage } from './storage/key-value-storage.js'
export {
  persistToIndexedDb,
  persistToStorage,
  type PersistToIndexedDbOptions,
  type PersistToStorageOptions,
} from './cache/persist-queries.js'
export type { FailedWrite } from './outbox/failed-writes.js'
export { outbox, type OutboxHandle, type OutboxOptions } from './outbox/outbox.js'
