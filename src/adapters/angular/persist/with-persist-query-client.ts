import { DestroyRef, ENVIRONMENT_INITIALIZER, inject, signal } from '@angular/core'
import type { Signal } from '@angular/core'
import { environmentManager } from '../../../core/index.js'
import { restoreThenSave } from '../../common/restore-then-save.js'
import type { PersistSetup } from '../../common/restore-then-save.js'
import { injectPendingWork } from '../binding/pending-work.js'
import { injectIsRestoring, provideIsRestoringFrom } from '../is-restoring.js'
import { injectQueryClient, queryFeature } from '../providers.js'
import type { PersistQueryClientFeature } from '../providers.js'

/**
 * Restores the cache before queries fetch, and then saves each change. It does nothing on a server.
 * @example provideTanStackQuery(client, withPersistQueryClient({ persistOptions: { persister } }))
 */
export function withPersistQueryClient(setup: PersistSetup): PersistQueryClientFeature {
  return queryFeature('PersistQueryClient', [
    provideIsRestoringFrom(() => startRestoring(setup)),
    // `provideEnvironmentInitializer` would not fit a feature's list of plain providers.
    { provide: ENVIRONMENT_INITIALIZER, multi: true, useValue: () => injectIsRestoring() },
  ])
}

function startRestoring(setup: PersistSetup): Signal<boolean> {
  if (environmentManager.isServer()) return signal(false).asReadonly()

  const isRestoring = signal(true)
  const setBusy = injectPendingWork()
  const stop = restoreThenSave(injectQueryClient(), setup, () => {
    isRestoring.set(false)
    setBusy(false)
  })
  setBusy(true)
  inject(DestroyRef).onDestroy(stop)
  return isRestoring.asReadonly()
}
