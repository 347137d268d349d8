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
  /** Options for every query. */
  queries?: Omit<QueryObserverOptions<unknown, Failure>, 'queryKey'>
}

/** The argument of `new QueryClient`. */
export interface QueryClientConfig extends CoreConfig {
  /**
   * Options for every query and mutation. Their own options, and the defaults for their key, come
   * first.
   */
  defaultOptions?: DefaultOptions
}

/** The core's client. Only its type differs, by accepting Solid's options as defaults. */
export const QueryClient: new (config?: QueryClientConfig) => QueryClient = CoreQueryClient
export type QueryClient = CoreQueryClient

function throwMissingClient(): never {
  throw new Error(
    'No QueryClient is provided. Put <QueryClientProvider client={new QueryClient()}> above this component.',
  )
}

/** Reads once per change, since `() => new QueryClient()` makes a client on each read. */
function lastingClient(solid: Solid, read: Accessor<QueryClient>): Accessor<QueryClient> {
  if (!environmentManager.isServer()) return solid.memo(read)
  const client = read()
  return () => client
}

/** The client given to a hook, else the provider's. */
export function useClient(
  solid: Solid,
  given?: Accessor<QueryClient | undefined>,
): Accessor<QueryClient> {
  const provided = solid.useProvidedClient()
  // At once, since an error inside a Solid 2 memo stays unseen until something reads it.
  if (!given) return provided ?? throwMissingClient()
  return lastingClient(solid, () => given() ?? provided?.() ?? throwMissingClient())
}

/** A provider's client, which follows focus and the network for as long as it is provided. */
export function provideClient(solid: Solid, props: { client: QueryClient }): Accessor<QueryClient> {
  function read() {
    const { client } = props
    if (typeof client?.mount === 'function') return client
    throw new TypeError('QueryClientProvider needs a QueryClient as its `client` prop.')
  }
  const client = lastingClient(solid, read)
  if (environmentManager.isServer()) return client

  solid.memo(() => {
    const mounted = client()
    mounted.mount()
    solid.onCleanup(() => mounted.unmount())
  })
  return client
}
