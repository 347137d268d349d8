import { environmentManager } from '../../../core/index.js'
import { restoreThenSave } from '../../common/restore-then-save.js'
import type { PersistSetup } from '../../common/restore-then-save.js'
import { useClient } from '../client.js'
import type { Accessor, Solid } from '../runtime.js'

/** Restores and then saves whichever client is provided. Returns whether it is still restoring. */
export function useRestoring(solid: Solid, setup: PersistSetup): Accessor<boolean> {
  // The server has no storage, and must render what the browser will start with.
  if (environmentManager.isServer()) return () => true

  const getClient = useClient(solid)
  const current = solid.memo(() => {
    const client = getClient()
    const [isRestoring, setRestoring] = solid.cell(true)
    solid.onCleanup(solid.detached(() => restoreThenSave(client, setup, () => setRestoring(false))))
    return isRestoring
  })
  return () => current()()
}
