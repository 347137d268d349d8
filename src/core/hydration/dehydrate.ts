import type { QueryClient } from '../client/query-client.js'
import type { MutationScope } from '../mutations/mutation-options.js'
import type { MutationState } from '../mutations/mutation-state.js'
import type { Mutation } from '../mutations/mutation.js'
import type { QueryState } from '../queries/query-state.js'
import type { Query } from '../queries/query.js'
import type { MutationKey, MutationMeta, QueryKey, QueryMeta } from '../register.js'
import { noop } from '../values.js'

export type DataTransformer = (data: any) => any

export interface DehydrateOptions {
  /** Turns data into something that can travel. `hydrate` has `deserializeData` to undo it. */
  serializeData?: DataTransformer
  /** By default, the successful queries. */
  shouldDehydrateQuery?: (query: Query) => boolean
  /** By default, the paused mutations. */
  shouldDehydrateMutation?: (mutation: Mutation) => boolean
  /** Return `false` to let a pending query's error reach the browser. By default none does. */
  shouldRedactErrors?: (error: unknown) => boolean
}

export interface DehydratedQuery {
  /** When the snapshot was made, in epoch milliseconds. */
  dehydratedAt: number
  /** The entry's state, with its data through `serializeData`. */
  state: QueryState
  /** The entry's key. */
  queryKey: QueryKey
  /** The entry's identity in the cache. */
  queryHash: string
  /** The data of a query that was still loading. */
  promise?: Promise<unknown>
  /** The query's `meta` option. */
  meta?: QueryMeta
  /** Set for an infinite query. */
  queryType?: 'infinite'
}

export interface DehydratedMutation {
  mutationKey?: MutationKey
  state: MutationState
  scope?: MutationScope
  meta?: MutationMeta
}

export interface DehydratedState {
  /** By default, the paused mutations. */
  mutations: Array<DehydratedMutation>
  /** By default, the successful queries. */
  queries: Array<DehydratedQuery>
}

export function defaultShouldDehydrateQuery(query: Query): boolean {
  return query.state.status === 'success'
}

export function defaultShouldDehydrateMutation(mutation: Mutation): boolean {
  return mutation.state.isPaused
}

/** A snapshot of a client, to send to a browser or to store. `hydrate` reads it. */
export function dehydrate(client: QueryClient, options?: DehydrateOptions): DehydratedState {
  const defaults = client.getDefaultOptions().dehydrate
  const setting = <Name extends keyof DehydrateOptions>(name: Name): DehydrateOptions[Name] =>
    options?.[name] ?? defaults?.[name]
  const keepsMutation = setting('shouldDehydrateMutation') ?? defaultShouldDehydrateMutation
  const keepsQuery = setting('shouldDehydrateQuery') ?? defaultShouldDehydrateQuery
  // A write that an outbox holds would be restored from both places, and sent twice.
  const mutations = client
    .getMutationCache()
    .getAll()
    .filter(({ context }) => !context.idempotencyKey)
  const queries = client.getQueryCache().getAll()
  return {
    mutations: mutations.filter((mutation) => keepsMutation(mutation)).map(dehydrateMutation),
    queries: queries
      .filter((query) => keepsQuery(query))
      .map((query) =>
        dehydrateQuery(query, setting('serializeData'), setting('shouldRedactErrors')),
      ),
  }
}

/** The snapshot of one query. */
export function dehydrateQuery(
  query: Query,
  serializeData: DataTransformer = (data) => data,
  shouldRedactErrors?: (error: unknown) => boolean,
): DehydratedQuery {
  const { state, queryHash, meta, queryType } = query
  const entry: DehydratedQuery = {
    dehydratedAt: Date.now(),
    state: state.data === undefined ? { ...state } : { ...state, data: serializeData(state.data) },
    queryKey: query.unedited(),
    queryHash,
  }
  if (state.status === 'pending') {
    entry.promise = query.promise?.then(serializeData).catch((error: unknown) => {
      if (shouldRedactErrors?.(error) === false) throw error
      if (process.env.NODE_ENV !== 'production') {
        console.error(
          `The dehydrated query ${queryHash} failed. Its reader sees "redacted".`,
          error,
        )
      }
      throw new Error('redacted')
    })
    // A snapshot that nobody reads must not bring the server down.
    entry.promise?.catch(noop)
  }
  if (meta) entry.meta = meta
  if (queryType) entry.queryType = queryType
  return entry
}

function dehydrateMutation({
  options: { mutationKey, scope, meta },
  state,
}: Mutation): DehydratedMutation {
  const entry: DehydratedMutation = { mutationKey, state }
  if (scope) entry.scope = scope
  if (meta) entry.meta = meta
  return entry
}
