import { dehydrateQuery, hydrate } from '../../../core/index.js'
import type {
  DefaultedQueryObserverOptions,
  DehydratedState,
  Query,
  QueryClient,
} from '../../../core/index.js'

/** A query's options, with the client's defaults filled in. */
export type Defaulted = DefaultedQueryObserverOptions & {
  deferStream?: boolean
  reconcile?: string | false | ((previous: unknown, next: unknown) => unknown)
}

/** The queries of one hook, as the server sends them. It is safe for Solid to put in the page. */
export type Handover = DehydratedState['queries']

const redacted = () => new Error('redacted')

function isSecret(client: QueryClient, error: unknown): boolean {
  return client.getDefaultOptions().dehydrate?.shouldRedactErrors?.(error) !== false
}

/** An error as the browser may see it. */
export function publicError(client: QueryClient, error: unknown): unknown {
  return isSecret(client, error) ? redacted() : error
}

function pack(client: QueryClient, query: Query): Handover[number] {
  // `meta` may hold functions, and the browser has its own.
  const { meta, ...entry } = dehydrateQuery(
    query,
    client.getDefaultOptions().dehydrate?.serializeData,
  )
  const { error } = entry.state
  // A stand-in made here would carry the server's stack, so the browser makes it.
  const shown = error === null || isSecret(client, error) ? null : error
  return { ...entry, state: { ...entry.state, error: shown, fetchFailureReason: shown } }
}

export function packQueries(client: QueryClient, queries: Defaulted[]): Handover {
  return queries.flatMap(({ queryHash }) => {
    const query = client.getQueryCache().get(queryHash)
    return query && query.state.status !== 'pending' ? [pack(client, query as Query)] : []
  })
}

export function unpackQueries(client: QueryClient, handover: Handover): void {
  const queries = handover.map((entry) =>
    entry.state.status === 'error'
      ? { ...entry, state: { ...entry.state, error: entry.state.error ?? redacted() } }
      : entry,
  )
  hydrate(client, { queries, mutations: [] })

  // A failure has no data to be newer by, so `hydrate` leaves an empty entry as it is.
  for (const { queryHash, state } of queries) {
    const query = client.getQueryCache().get(queryHash)
    const isEmpty = query?.state.status === 'pending' && query.state.fetchStatus === 'idle'
    if (isEmpty && state.status === 'error') query.setState(state)
  }
}

/** Stops a query from repeating, as it mounts, the request that the server has just made. */
export function afterServer(options: Defaulted): Defaulted {
  const keepsItsRule = options.staleTime || options.refetchOnMount === 'always'
  return { ...options, retryOnMount: false, ...(keepsItsRule ? {} : { refetchOnMount: false }) }
}
