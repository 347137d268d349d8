import { environmentManager, QueryClient as CoreQueryClient } from '../../core/index.js'
import type {
  DefaultError,
  DefaultOptions as CoreDefaultOptions,
  QueryClientConfig as CoreConfig,
} from '../../core/index.js'
import type { QueryObserverOptions } from './queries/query-options.js'
import type { Accessor, Solid } from './runtime.js'

/** A client's default options, which may include `reconcile`. */
export interface DefaultOptions<Failure = DefaultError> extends CoreDefaultOptions<Failure> {
  queries?: Omit<QueryObserverOptions<unknown, Failure>, 'queryKey'>
}

/** The argument of `new QueryClient`. */
export interface QueryClientConfig extends CoreConfig {
  defaultOptions?: DefaultOptions
}

/** The core's client. Only its type differs, by accepting Solid's options as defaults. */
export const QueryClient: new (config?: QueryClientConfig) => QueryClient = CoreQueryClient
export type QueryClient = CoreQueryClient

/** The client given to a hook, else the provider's. */
export function useClient(
  solid: Solid,
  given?: Accessor<QueryClient | undefined>,
): Accessor<QueryClient> {
  const provided = solid.useProvidedClient()
  const missing = (): never => {
    throw new Error(
      'No QueryClient is provided. Put <QueryClientProvider client={new QueryClient()}> above this component.',
    )
  }
  // At once, since an error inside a Solid 2 memo stays unseen until something reads it.
  if (!given && !provided) missing()
  return () => given?.() ?? provided?.() ?? missing()
}

/**
 * A provider's client, which follows focus and the network for as long as it is provided.
 * The prop is read once per change: `client={new QueryClient()}` makes a client on each read.
 */
export function provideClient(solid: Solid, props: { client: QueryClient }): Accessor<QueryClient> {
  function read() {
    const { client } = props
    if (typeof client?.mount === 'function') return client
    throw new TypeError('QueryClientProvider needs a QueryClient as its `client` prop.')
  }
  if (environmentManager.isServer()) {
    const client = read()
    return () => client
  }

  const client = solid.memo(read)
  solid.memo(() => {
    const mounted = client()
    mounted.mount()
    solid.onCleanup(() => mounted.unmount())
  })
  return client
}
