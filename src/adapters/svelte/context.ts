import { getContext, setContext } from 'svelte'
import type { QueryClient } from '../../core/index.js'

/** A function that gives a value. Runes that it reads are tracked. */
export type Accessor<Value> = () => Value

/** A reactive value, read through `current`. */
export type Box<Value> = {
  /** The latest value. */
  readonly current: Value
}

const clientKey = /* @__PURE__ */ Symbol('QueryClient')
const isRestoringKey = /* @__PURE__ */ Symbol('isRestoring')

/** Provides a client that may be replaced later. */
export function provideClient(client: Accessor<QueryClient>): void {
  setContext(clientKey, client)
}

/** The given client, else the provided one, followed as it changes. */
export function clientAccessor(given?: Accessor<QueryClient>): Accessor<QueryClient> {
  const client = given ?? getContext<Accessor<QueryClient> | undefined>(clientKey)
  if (typeof client === 'function') return client
  throw new Error(
    client
      ? 'The client must be given as a function: write () => queryClient.'
      : 'No QueryClient is provided. Render this component inside <QueryClientProvider client={queryClient}>.',
  )
}

/** The client of the nearest provider. Call it while a component initialises. */
export function getQueryClientContext(): QueryClient {
  return clientAccessor()()
}

/** Provides a client to this component and those below. Unlike the provider, it does not mount it. */
export function setQueryClientContext(client: QueryClient): void {
  provideClient(() => client)
}

/** The given client, else that of the nearest provider. */
export function useQueryClient(queryClient?: QueryClient): QueryClient {
  return queryClient ?? getQueryClientContext()
}

/** Whether a stored cache is being restored. Queries do not fetch meanwhile. */
export function getIsRestoringContext(): Box<boolean> {
  const never = { current: false }
  try {
    return getContext<Box<boolean> | undefined>(isRestoringKey) ?? never
  } catch {
    // Under `$effect.root` there is no component, and Svelte has no way to ask but to try.
    return never
  }
}

/** Tells the queries below whether to wait for a stored cache. */
export function setIsRestoringContext(isRestoring: Box<boolean>): void {
  setContext(isRestoringKey, isRestoring)
}
