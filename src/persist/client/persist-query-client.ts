import {
  dehydrate,
  type DehydrateOptions,
  type HydrateOptions,
  noop,
  type NotifyEvent,
  type QueryClient,
} from '../../core/index.js'
import { hydrateStored, report } from '../../core/toolkit.js'
import { joinSession } from '../../extensions/common/session-members.js'
import { FailureReporter, storageError } from '../failure-reporter.js'
import { isLazy, save } from './lazy-save.js'
import { DAY, type PersistedClient, type Persister } from './persister.js'

export interface PersistQueryClientRootOptions {
  /** The client to restore and save. */
  queryClient: QueryClient
  /** Reads and writes the storage. */
  persister: Persister
  /** A stored cache with another `buster` is dropped. Change it when the data's shape changes. */
  buster?: string
}

export interface PersistedQueryClientRestoreOptions extends PersistQueryClientRootOptions {
  /** A stored cache that is older than this many milliseconds is dropped (24 hours). */
  maxAge?: number
  /** How to restore the entries, as for `hydrate`. */
  hydrateOptions?: HydrateOptions
}

export interface PersistedQueryClientSaveOptions extends PersistQueryClientRootOptions {
  /** What to save, as for `dehydrate`. By default, successful queries and paused mutations. */
  dehydrateOptions?: DehydrateOptions
}

export interface PersistQueryClientOptions
  extends PersistedQueryClientRestoreOptions, PersistedQueryClientSaveOptions {}

/** Puts the stored cache into the client. One that cannot be read is reported and removed, and this rejects. */
export async function persistQueryClientRestore(
  options: PersistedQueryClientRestoreOptions,
): Promise<void> {
  const { queryClient, persister, maxAge = DAY, buster = '' } = options
  let isReset = false
  const leave = joinSession(queryClient, {
    async onReset() {
      isReset = true
      await persister.removeClient()
    },
  })
  try {
    const stored = await persister.restoreClient()
    if (!stored || isReset) return
    const isCurrent = stored.timestamp && Date.now() - stored.timestamp <= maxAge
    if (isCurrent && stored.buster === buster) {
      return hydrateStored(queryClient, stored.clientState, options.hydrateOptions)
    }
  } catch (error) {
    report(storageError('The stored cache could not be read, so the app starts without it.', error))
    // If this fails too, its error goes to the caller, who must learn that the data is still there.
    await persister.removeClient()
    throw error
  } finally {
    leave()
  }
  await persister.removeClient()
}

function snapshotOf(options: PersistedQueryClientSaveOptions): PersistedClient {
  const { queryClient, buster = '', dehydrateOptions } = options
  return { buster, timestamp: Date.now(), clientState: dehydrate(queryClient, dehydrateOptions) }
}

function emptySnapshot({ buster = '' }: PersistedQueryClientSaveOptions): PersistedClient {
  return { buster, timestamp: Date.now(), clientState: { queries: [], mutations: [] } }
}

/** Hands the cache, as it is now, to the persister. */
export async function persistQueryClientSave(
  options: PersistedQueryClientSaveOptions,
): Promise<void> {
  await options.persister.persistClient(snapshotOf(options))
}

/** Saves the cache whenever it changes, until the returned function is called. A reset removes the copy. */
export function persistQueryClientSubscribe(options: PersistedQueryClientSaveOptions): () => void {
  const { queryClient, persister } = options
  const failures = new FailureReporter('The persister could not save the cache.')
  const runningSaves = new Set<unknown>()
  let isSaveWaiting = false
  let isStopped = false
  let removals = 0
  let final: PersistedClient | undefined

  function take(): PersistedClient {
    isSaveWaiting = false
    return final ?? snapshotOf(options)
  }

  async function saveCache(takeSnapshot = take): Promise<void> {
    let saving: unknown
    try {
      saving = save(persister, takeSnapshot)
      if (saving) runningSaves.add(saving)
      await saving
      failures.succeeded()
    } catch (error) {
      failures.failed(error)
    }
    runningSaves.delete(saving)
  }

  function onEvent({ type }: NotifyEvent): void {
    if (type.startsWith('observer') || removals) return
    isSaveWaiting = true
    void saveCache()
  }

  /** Nothing is saved meanwhile: the cache is emptied bit by bit, and a save could outlast the removal. */
  async function onReset(): Promise<void> {
    removals++
    isSaveWaiting = false
    try {
      // Another library's persister may be holding a snapshot back. This takes its place.
      if (!isLazy(persister)) void saveCache(() => emptySnapshot(options))
      const saves = [...runningSaves]
      await persister.removeClient()
      if (saves.length) await Promise.allSettled(saves).then(() => persister.removeClient())
    } finally {
      removals--
    }
    const { queries, mutations } = snapshotOf(options).clientState
    if (!isStopped && !removals && queries.length + mutations.length) void saveCache()
  }

  const subscriptions = [
    queryClient.getQueryCache().subscribe(onEvent),
    queryClient.getMutationCache().subscribe(onEvent),
    joinSession(queryClient, { onReset }),
  ]
  return () => {
    isStopped = true
    for (const unsubscribe of subscriptions) unsubscribe()
    // A save that still waits must not pick up what happens to the cache from now on.
    if (isSaveWaiting) final = take()
  }
}

/**
 * Restores the stored cache, and then saves every change, also if the restoring failed.
 * Returns the function that stops it, and the promise of the restoring.
 */
export function persistQueryClient(
  options: PersistQueryClientOptions,
): [() => void, Promise<void>] {
  let isStopped = false
  let unsubscribe: (() => void) | undefined
  const restored = persistQueryClientRestore(options).finally(() => {
    if (!isStopped) unsubscribe = persistQueryClientSubscribe(options)
  })
  // The failure has been reported, and most callers never look at this promise.
  restored.catch(noop)
  function stop(): void {
    isStopped = true
    unsubscribe?.()
  }
  return [stop, restored]
}
