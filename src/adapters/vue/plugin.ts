import { ref } from 'vue'
import type { App } from 'vue'
import { environmentManager } from '../../core/index.js'
import { report } from '../../core/internal.js'
import { QueryClient } from './query-client.js'
import type { VueQueryClientConfig } from './query-client.js'
import { injectionKey } from './use-query-client.js'

/** The options of `app.use(VueQueryPlugin, options)`. */
export interface VueQueryPluginOptions {
  /** The client to provide. Without it, one is made from `queryClientConfig`. */
  queryClient?: QueryClient
  /** How to make the client, if `queryClient` is not given. */
  queryClientConfig?: VueQueryClientConfig
  /** Names the client, for an app that has several: `useQueryClient(key)` finds it. */
  queryClientKey?: string
  /** Starts persistence, and returns how to stop it and when it has restored. Queries wait for that. */
  clientPersister?: (client: QueryClient) => [stop: () => void, restored: Promise<void>]
  /** Is called once `clientPersister` has restored the cache. */
  clientPersisterOnSuccess?: (client: QueryClient) => void
  /** @deprecated Has no effect. Render `VueQueryDevtools` from `freshet-query/vue/devtools`. */
  enableDevtoolsV6Plugin?: boolean
}

function startPersisting(
  client: QueryClient,
  options: VueQueryPluginOptions,
): (() => void) | undefined {
  if (!options.clientPersister) return undefined
  const isRestoring = (client.isRestoring ??= ref(false))
  isRestoring.value = true
  const [stop, restored] = options.clientPersister(client)
  restored
    .then(
      () => {
        isRestoring.value = false
        return options.clientPersisterOnSuccess?.(client)
      },
      () => {
        // The persister has reported its failure, and the app goes on without stored data.
        isRestoring.value = false
      },
    )
    .catch(report)
  return stop
}

function onUnmount(app: App, cleanUp: () => void): void {
  if (app.onUnmount) return app.onUnmount(cleanUp)
  // Vue 3.4 has no such hook.
  const { unmount } = app
  app.unmount = () => {
    unmount()
    cleanUp()
  }
}

/** Provides a client to an app, and keeps it listening to focus and the network until the app unmounts. */
export const VueQueryPlugin = {
  install(app: App, options: VueQueryPluginOptions = {}): void {
    const client = options.queryClient ?? new QueryClient(options.queryClientConfig)
    app.provide(injectionKey(options.queryClientKey), client)

    // A server never unmounts its apps, so a mounted client would outlive its request.
    const isMounted = !environmentManager.isServer()
    if (isMounted) client.mount()
    const stopPersisting = startPersisting(client, options)
    onUnmount(app, () => {
      if (isMounted) client.unmount()
      stopPersisting?.()
    })
  },
}
