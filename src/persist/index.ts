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
export { wipeStorage, type StorageHandle, type StorageOptions } from './indexed-db/database.js'
export {
  persistToIndexedDb,
  type PersistToIndexedDbOptions,
} from './indexed-db/persist-to-indexed-db.js'
export { outbox } from './outbox/outbox.js'
