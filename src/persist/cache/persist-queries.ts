import {
  focusManager,
  type Query,
  type QueryCacheNotifyEvent,
  type QueryClient,
  type QueryState,
} from '../../core/index.js'
import { type AnyQuery, isCached, sessionOf } from '../../core/hooks.js'
import { after, hydrateStored, report } from '../../core/toolkit.js'
import { aFunction, checkOption } from '../../extensions/common/check-option.js'
import { joinNamedSession } from '../../extensions/common/named-member.js'
import { canCoordinate } from '../../extensions/common/platform.js'
import { openChannel, type Reset } from '../../extensions/common/session-members.js'
import { DAY } from '../client/persister.js'
import { storageError } from '../failure-reporter.js'
import { keptBy } from '../kept-queries.js'
import { aKeyValueStorage, type KeyValueStorage } from '../storage/key-value-storage.js'
import {
  checkStorageOptions,
  openDatabase,
  type StorageHandle,
  type StorageOptions,
} from '../storage/storage.js'
import { isQueryRecord, recordOf } from './query-record.js'
import { type Change, QueryStore } from './query-store.js'

/** A change is saved at once. Those that follow it within this time are saved together. */
const SAVE_INTERVAL_MS = 100

export interface PersistToIndexedDbOptions extends StorageOptions {
  /** Queries that were stored with another `buster` are dropped. Change it with the data's shape. */
  buster?: string
  /** Data that is older than this many milliseconds is dropped (24 hours). */
  maxAge?: number
  /** By default the client's `dehydrate.shouldDehydrateQuery`, else every query that has data. */
  shouldPersistQuery?: (query: Query) => boolean
}

/**
 * Restores the queries that are stored in IndexedDB, and from then on saves each one that changes.
 * Await `restored` before the first render, and fresh data is not fetched again.
 */
export function persistToIndexedDb(
  client: QueryClient,
  options: PersistToIndexedDbOptions,
): StorageHandle {
  return persistQueries('persistToIndexedDb', client, options)
}

export interface PersistToStorageOptions extends PersistToIndexedDbOptions {
  /** A key-value storage, such as AsyncStorage or MMKV. */
  storage: KeyValueStorage
}

/** Like `persistToIndexedDb`, for where there is none, as in React Native. */
export function persistToStorage(
  client: QueryClient,
  options: PersistToStorageOptions,
): StorageHandle {
  checkOption('persistToStorage', 'storage', options?.storage, aKeyValueStorage)
  return persistQueries('persistToStorage', client, options)
}

function persistQueries(
  owner: string,
  client: QueryClient,
  options: PersistToIndexedDbOptions,
): StorageHandle {
  checkStorageOptions(owner, options)
  const { name, buster = '', maxAge = DAY, shouldPersistQuery } = options
  checkOption(owner, 'buster', buster, [(it) => typeof it === 'string', 'a string'])
  checkOption(owner, 'maxAge', maxAge, [
    (it) => typeof it === 'number' && it >= 0,
    'a number of milliseconds, or Infinity',
  ])
  if (shouldPersistQuery !== undefined)
    checkOption(owner, 'shouldPersistQuery', shouldPersistQuery, aFunction)

  const cache = client.getQueryCache()
  const label = `${owner}("${name}")`
  const database = openDatabase(options, () => {
    changed.clear()
    stop()
  })
  const deletions = canCoordinate() ? openChannel('deleted', name) : undefined
  const store = new QueryStore(database, label, (queryHashes) => {
    if (!isStopped) deletions?.postMessage(queryHashes)
  })
  const savedStates = new WeakMap<AnyQuery, QueryState>()
  const changed = new Map<string, AnyQuery>()
  let isBusy = true
  let isStopped = false
  let cancelRest: (() => void) | undefined

  function isSaved(query: AnyQuery): boolean {
    const { data, dataUpdatedAt, isInvalidated } = query.state
    const saved = savedStates.get(query)
    if (data !== saved?.data) return false
    return (
      !saved || (dataUpdatedAt === saved.dataUpdatedAt && isInvalidated === saved.isInvalidated)
    )
  }

  function onEvent({ type, query }: QueryCacheNotifyEvent): void {
    if (type.startsWith('observer') && type !== 'observerAdded') return
    if (type !== 'removed' && isSaved(query)) return
    // A removed query may still hear from its fetch, when another has taken its key.
    if (type !== 'removed' && !isCached(query)) return
    changed.set(query.queryHash, query)
    if (isBusy) return
    isBusy = true
    queueMicrotask(saveInTurn)
  }

  /** A tab's garbage collection deletes records that the others may still need. */
  function onDeletedElsewhere({ data: queryHashes }: MessageEvent<Array<string>>): void {
    for (const query of queryHashes.flatMap((queryHash) => cache.get(queryHash) ?? [])) {
      savedStates.delete(query)
      if (query.getObserversCount()) onEvent({ type: 'added', query })
    }
  }

  function takeChanges(): Array<Change> {
    const changes: Array<Change> = []
    for (const [queryHash, query] of changed) {
      const saved = savedStates.get(query)
      if (saved && isCached(query) && isSaved(query)) continue
      const hasNewData = !!saved && saved.data !== query.state.data
      savedStates.set(query, query.state)
      try {
        changes.push([
          queryHash,
          recordOf(client, query, { buster, shouldPersistQuery }),
          hasNewData,
        ])
      } catch (error) {
        store.refuse(queryHash, error)
      }
    }
    changed.clear()
    return changes
  }

  async function saveNow(): Promise<void> {
    const changes = takeChanges()
    if (changes.length) await store.save(changes)
  }

  async function saveInTurn(): Promise<void> {
    isBusy = changed.size > 0
    if (!isBusy) return
    await saveNow()
    if (!isStopped) cancelRest = after(SAVE_INTERVAL_MS, saveInTurn)
  }

  async function restore(): Promise<void> {
    const session = sessionOf(client)
    const records = await store.load(
      (record) => record.buster === buster && Date.now() - record.state.dataUpdatedAt <= maxAge,
    )
    if (isStopped) return
    // The client was cleared during the read, and storage follows it.
    if (session.isOver)
      return store.save(records.map(({ queryHash }) => [queryHash, undefined, false]))
    // A query that was removed during the read must not come back.
    const queries = records.filter(({ queryHash }) => {
      const query = changed.get(queryHash)
      return !query || isCached(query)
    })
    const held = queries.map(({ queryHash }) => cache.get(queryHash)?.state.data)
    hydrateStored(client, { queries })
    queries.forEach(({ queryHash }, i) => {
      const query = cache.get(queryHash)
      if (query && query.state.data !== held[i]) savedStates.set(query, query.state)
    })
  }

  async function onReset(reset: Reset): Promise<void> {
    const isKept = keptBy(reset, client)
    for (const query of changed.values()) if (!isKept?.(query)) changed.delete(query.queryHash)
    const swept = database.sweep('queries', isKept && ((it) => isQueryRecord(it) && isKept(it)))
    stop()
    await swept
  }

  function stop(): void {
    if (isStopped) return
    isStopped = true
    for (const unsubscribe of subscriptions) unsubscribe()
    cancelRest?.()
    void saveNow()
    database.close()
    deletions?.close()
  }

  for (const query of cache.getAll()) onEvent({ type: 'added', query })
  deletions?.addEventListener('message', onDeletedElsewhere)
  const subscriptions = [
    cache.subscribe(onEvent),
    joinNamedSession(client, { name, onReset }),
    // A page that is hidden may be discarded without another event.
    focusManager.subscribe((isFocused) => !isFocused && saveNow()),
  ]
  const restored = restore().then(
    () => void saveInTurn(),
    (error: unknown) => {
      changed.clear()
      stop()
      if (database.isWiped) return
      const message = `${label}: storage is unavailable, so the app runs without it.`
      report(storageError(message, error))
    },
  )
  return { restored, stop }
}
