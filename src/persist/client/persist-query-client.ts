import {
  dehydrate,
  type DehydrateOptions,
  hydrate,
  type HydrateOptions,
  noop,
  type NotifyEvent,
  type QueryClient,
} from '../../core/index.js'
import { report } from '../../core/toolkit.js'
import { FailureReporter, storageError } from '../failure-reporter.js'
import { save } from './lazy-save.js'
import { DAY, type PersistedClient, type Persister } from './persister.js'

export interface PersistQueryClientRootOptions {
  queryClient: QueryClient
  persister: Persister
  /** A stored cache with another `buster` is dropped. Change it when the data's shape changes. */
  buster?: string
}

export interface PersistedQueryClientRestoreOptions extends PersistQueryClientRootOptions {
  /** A stored cache that is older than this many milliseconds is dropped (24 hours). */
  maxAge?: number
  hydrateOptions?: HydrateOptions
}

export interface PersistedQueryClientSaveOptions extends PersistQueryClientRootOptions {
  dehydrateOptions?: DehydrateOptions
}

export interface PersistQueryClientOptions
  extends PersistedQueryClientRestoreOptions, PersistedQueryClientSaveOptions {}

/** Puts the stored cache into the client. One that cannot be read is reported and removed, and this rejects. */
export async function persistQueryClientRestore(
  options: PersistedQueryClientRestoreOptions,
): Promise<void> {
  const { queryClient, persister, maxAge = DAY, buster = '' } = options
  try {
    const stored = await persister.restoreClient()
    if (!stored) return
    const isCurrent = stored.timestamp && Date.now() - stored.timestamp <= maxAge
    if (isCurrent && stored.buster === buster) {
      return hydrate(queryClient, stored.clientState, options.hydrateOptions)
    }
  } catch (error) {
    report(storageError('The stored cache could not be read, so the app starts without it.', error))
    // If this fails too, its error goes to the caller, who must learn that the data is still there.
    await persister.removeClient()
    throw error
  }
  await persister.removeClient()
}

function snapshotOf(options: PersistedQueryClientSaveOptions): PersistedClient {
  const { queryClient, buster = '', dehydrateOptions } = options
  return { buster, timestamp: Date.now(), clientState: dehydrate(queryClient, dehydrateOptions) }
}

/** Hands the cache, as it is now, to the persister. */
export async function persistQueryClientSave(
  options: PersistedQueryClientSaveOptions,
): Promise<void> {
  await options.persister.persistClient(snapshotOf(options))
}

/** Saves the cache whenever it changes, until the returned function is called. */
export function persistQueryClientSubscribe(options: PersistedQueryClientSaveOptions): () => void {
  const { queryClient, persister } = options
  const failures = new FailureReporter('The persister could not save the cache.')
  let isSaveWaiting = false
  let final: PersistedClient | undefined

  function take(): PersistedClient {
    isSaveWaiting = false
    return final ?? snapshotOf(options)
  }

  async function onEvent({ type }: NotifyEvent): Promise<void> {
    if (type.startsWith('observer')) return
    isSaveWaiting = true
    try {
      await save(persister, take)
      failures.succeeded()
    } catch (error) {
      failures.failed(error)
    }
  }

  const subscriptions = [
    queryClient.getQueryCache().subscribe(onEvent),
    queryClient.getMutationCache().subscribe(onEvent),
  ]
  return () => {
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
