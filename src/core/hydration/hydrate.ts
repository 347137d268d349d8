import type { QueryClient } from '../client/query-client.js'
import { mayBeVersionOneHash } from '../keys/version-1-hash.js'
import type { MutationOptions } from '../mutations/mutation-options.js'
import type { QueryOptions } from '../queries/query-options.js'
import type { QueryState } from '../queries/query-state.js'
import type { AnyQuery } from '../queries/query.js'
import type { DefaultError } from '../register.js'
import { batch } from '../runtime/notify.js'
import { isObject, noop } from '../values.js'
import type { DataTransformer, DehydratedQuery, DehydratedState } from './dehydrate.js'
import { mutationRestorer } from './restore-mutations.js'
import { serverStates } from './server-states.js'
import { migrateOnLookUp } from './version-1-entries.js'

export interface HydrateOptions {
  /** How to restore entries. By default, the client's `defaultOptions.hydrate`. */
  defaultOptions?: {
    /** Undoes `serializeData`. */
    deserializeData?: DataTransformer
    /** Options for the entries that are made, such as `gcTime`. */
    queries?: QueryOptions
    mutations?: MutationOptions<unknown, DefaultError, unknown, unknown>
  }
}

/**
 * Puts a snapshot into a client. Cached data is replaced only by newer data, and a mutation is
 * restored only once. An entry that cannot be read is passed over.
 */
export function hydrate(
  client: QueryClient,
  snapshot: Partial<DehydratedState>,
  options?: HydrateOptions,
): void {
  if (!isObject(snapshot)) return warnOfSkipped('the state', 'It is not an object.')
  const own = client.getDefaultOptions().hydrate
  const given = options?.defaultOptions
  const deserialize = given?.deserializeData ?? own?.deserializeData ?? ((data) => data)
  const queryOptions = { ...own?.queries, ...given?.queries }
  const now = Date.now()
  batch(() => {
    restoreEach(
      snapshot.mutations,
      'mutations',
      mutationRestorer(client, { ...own?.mutations, ...given?.mutations }),
    )
    restoreEach(snapshot.queries, 'queries', (entry) =>
      restoreQuery(client, entry, queryOptions, deserialize, now),
    )
  })
}

function restoreEach<Entry extends { state: object }>(
  entries: Array<Entry> | undefined,
  name: string,
  restore: (entry: Entry) => void,
): void {
  if (entries == null) return
  if (!Array.isArray(entries)) return warnOfSkipped(name, 'It is not an array.')
  entries.forEach((entry, i) => {
    try {
      if (!isObject(entry?.state) || !entry.state.status) throw new TypeError('It has no state.')
      restore(entry)
    } catch (error) {
      warnOfSkipped(`${name}[${i}]`, error)
    }
  })
}

function warnOfSkipped(part: string, reason: unknown): void {
  if (process.env.NODE_ENV !== 'production') {
    console.warn(`hydrate passed over ${part}. Give it what dehydrate returned.`, reason)
  }
}

function restoreQuery(
  client: QueryClient,
  entry: DehydratedQuery,
  options: QueryOptions,
  deserialize: DataTransformer,
  now: number,
): void {
  const { queryKey, queryHash, promise, dehydratedAt = 0 } = entry
  if (queryKey === undefined && queryHash === undefined) throw new TypeError('It has no queryKey.')
  const state: QueryState = { ...entry.state, fetchStatus: 'idle' }
  if (promise && state.data === undefined) state.data = settledValueOf(promise)
  if (state.data !== undefined) {
    state.data = deserialize(state.data)
    if (state.status === 'pending') {
      state.status = 'success'
      state.dataUpdatedAt = dehydratedAt || state.dataUpdatedAt
    }
  }

  const cache = client.getQueryCache()
  let query = cache.get(queryHash)
  if (!query) {
    const own = { ...options, queryKey, queryHash, meta: entry.meta, _type: entry.queryType }
    query = cache.build(client, own, state)
  } else if (state.dataUpdatedAt > query.state.dataUpdatedAt) {
    // Whether this client is fetching is not the snapshot's to say.
    const { fetchStatus, ...news } = state
    query.setState(news)
  }
  if (query.state.dataUpdatedAt === state.dataUpdatedAt) allowForSkew(query, now)
  if (state.data !== undefined && serverStates.has(query)) serverStates.set(query, state)
  if (queryHash && mayBeVersionOneHash(queryHash)) migrateOnLookUp(client)

  const { dataUpdatedAt, fetchStatus } = query.state
  const isNews = !dataUpdatedAt || !dehydratedAt || dehydratedAt > dataUpdatedAt
  if (promise && state.data === undefined && isNews && fetchStatus === 'idle') {
    const initialPromise = Promise.resolve(promise).then(deserialize)
    initialPromise.catch(noop)
    query.fetch(undefined, { initialPromise }).catch(noop)
  }
}

/** Lets data that is dated later than `now` age from `now`. */
function allowForSkew(query: AnyQuery, now: number): void {
  const datedAt = query.state.dataUpdatedAt
  if (datedAt > now && datedAt !== query.skew?.datedAt) query.skew = { datedAt, cameAt: now }
}

/** The promises that React streams call back at once if they have resolved already. */
function settledValueOf(promise: Promise<unknown>): unknown {
  let value: unknown
  promise.then?.((resolved) => (value = resolved), noop)
  return value
}
