import type { QueryClient } from '../../core/index.js'
import { report } from '../../core/internal.js'
import { persistQueryClient } from '../../persist/client/persist-query-client.js'
import type { PersistQueryClientOptions } from '../../persist/client/persist-query-client.js'

export interface PersistSetup {
  /** The persister, and how to restore and save with it. */
  persistOptions: Omit<PersistQueryClientOptions, 'queryClient'>
  /** Runs once the cache is restored. Queries wait for the promise that it returns. */
  onSuccess?: () => unknown
  /** Runs instead if the stored cache could not be read. The app then starts without it. */
  onError?: () => unknown
}

/** Restores a client and then saves it, until the returned function is called. */
export function restoreThenSave(
  queryClient: QueryClient,
  setup: PersistSetup,
  onRestored: () => void,
): () => void {
  const { persistOptions } = setup
  if (!persistOptions?.persister) {
    throw new TypeError(
      '`persistOptions` needs a `persister`, such as createAsyncStoragePersister({ storage }).',
    )
  }
  let isStopped = false
  const [stop, restored] = persistQueryClient({ ...persistOptions, queryClient })
  void restored
    .then(
      () => isStopped || setup.onSuccess?.(),
      () => isStopped || setup.onError?.(),
    )
    .catch(report)
    .then(() => isStopped || onRestored())
  return () => {
    isStopped = true
    stop()
  }
}
