import { isCached } from '../../core/hooks.js'
import {
  hashKey,
  matchQuery,
  noop,
  notifyManager,
  partialMatchKey,
  type Query,
  type QueryClient,
  type QueryFilters,
  type QueryFunctionContext,
  type QueryKey,
} from '../../core/index.js'
import { hydrateStored } from '../../core/toolkit.js'
import { joinSession, type Reset } from '../../extensions/common/session-members.js'
import type { MaybePromise } from '../client/persister.js'
import { keptBy } from '../kept-queries.js'
import { type PersistedQuery, type QueryRecordOptions, QueryRecords } from './query-records.js'

export interface StoragePersisterOptions<Stored = string> extends QueryRecordOptions<Stored> {
  /** Whether restored data is fetched again: if it is stale (the default), `'always'`, or never. */
  refetchOnRestore?: boolean | 'always'
  /** Which queries are stored. By default, all that use the persister. */
  filters?: QueryFilters
}

type KeyFilters = Pick<QueryFilters, 'queryKey' | 'exact'>

interface QueryPersisterMethods {
  /** The value for a query's `persister` option. */
  persisterFn: <Data, Key extends QueryKey>(
    queryFn: (context: QueryFunctionContext<Key>) => MaybePromise<Data>,
    context: QueryFunctionContext<Key>,
    query: Query,
  ) => Promise<Data>
  /** Stores a query now. */
  persistQuery: (query: Query) => Promise<void>
  /** Stores a key's query now, as after `setQueryData`. */
  persistQueryByKey: (queryKey: QueryKey, queryClient: QueryClient) => Promise<void>
  /** A query's stored data. `afterRestore` gets the whole record, in a later task. */
  retrieveQuery: <Data>(
    queryHash: string,
    afterRestore?: (persistedQuery: PersistedQuery) => void,
  ) => Promise<Data | undefined>
  /** Drops the records that are too old, busted or corrupt. */
  persisterGc: () => Promise<void>
  /** Puts stored queries in the cache: by default all, or those that match. */
  restoreQueries: (queryClient: QueryClient, filters?: KeyFilters) => Promise<void>
  /** Deletes stored queries: by default all, or those that match. */
  removeQueries: (filters?: KeyFilters) => Promise<void>
}

function matchesKey({ queryKey, exact }: KeyFilters, record: Omit<PersistedQuery, 'buster'>) {
  if (!queryKey) return true
  return exact ? hashKey(queryKey) === record.queryHash : partialMatchKey(record.queryKey, queryKey)
}

/** Stores each query under a key of its own, and reads it back when the query is first used. */
export function experimental_createQueryPersister<Stored = string>(
  options: StoragePersisterOptions<Stored>,
): QueryPersisterMethods {
  const { refetchOnRestore = true, filters = {} } = options
  const records = new QueryRecords(options)
  // A removal calls off the saves that fetches still owe, and waits for those under way.
  const owedSaves = new Set<{ query: Query }>()
  const runningSaves = new Set<Promise<void>>()
  const clients = new WeakSet<QueryClient>()
  let resets = 0
  let lastReset: Promise<unknown> | undefined

  /** The persister learns of a client from the first call that names it. */
  function serve(client: QueryClient | undefined): void {
    if (!client || !options.storage || clients.has(client)) return
    clients.add(client)
    joinSession(client, { onReset: (reset) => onReset(reset, client) })
  }

  async function onReset(reset: Reset, client: QueryClient): Promise<void> {
    const isKept = keptBy(reset, client)
    resets++
    for (const owed of owedSaves) if (!isKept?.(owed.query)) owedSaves.delete(owed)
    const removed = Promise.all(runningSaves).then(() => records.removeAll(isKept))
    lastReset = removed.catch(noop)
    await removed
  }

  async function persistQuery(query: Query): Promise<void> {
    const saved = lastReset ? lastReset.then(() => records.write(query)) : records.write(query)
    runningSaves.add(saved)
    await saved
    runningSaves.delete(saved)
  }

  async function retrieveQuery<Data>(
    queryHash: string,
    afterRestore?: (persistedQuery: PersistedQuery) => void,
  ): Promise<Data | undefined> {
    if (lastReset) await lastReset
    const record = await records.read(queryHash)
    if (record && afterRestore) notifyManager.schedule(() => afterRestore(record))
    return record?.state.data as Data | undefined
  }

  /** The data came in as a fetch's reply, so the query takes it for new until it is told. */
  function backdate(query: Query, { state: { dataUpdatedAt, errorUpdatedAt } }: PersistedQuery) {
    query.setState({ dataUpdatedAt, errorUpdatedAt })
    if (refetchOnRestore === 'always' || (refetchOnRestore && query.isStale())) {
      query.fetch().catch(noop)
    }
  }

  async function restore(query: Query): Promise<unknown> {
    // The next user's first fetch starts while the old user's records are being removed.
    if (lastReset) await lastReset
    const record = await records.readFor(query.queryKey, query.queryHash)
    const { data, dataUpdateCount } = query.state
    if (record?.state.data === undefined) return undefined
    // Data that was written during the read is newer than the stored copy.
    if (data !== undefined) return undefined
    notifyManager.schedule(() => {
      if (query.state.dataUpdateCount === dataUpdateCount + 1) backdate(query, record)
    })
    return record.state.data
  }

  return {
    persistQuery,
    retrieveQuery,

    async persisterFn<Data, Key extends QueryKey>(
      queryFn: (context: QueryFunctionContext<Key>) => MaybePromise<Data>,
      context: QueryFunctionContext<Key>,
      query: Query,
    ) {
      serve(context.client)
      if (!options.storage || !matchQuery(filters, query)) return queryFn(context)
      const restored = query.state.data === undefined ? await restore(query) : undefined
      if (restored !== undefined) return restored as Data
      const owed = { query }
      const { dataUpdateCount } = query.state
      owedSaves.add(owed)
      try {
        return await queryFn(context)
      } finally {
        // By then the reply is in the query's state.
        notifyManager.schedule(() => {
          const hasReply = query.state.dataUpdateCount > dataUpdateCount
          if (owedSaves.delete(owed) && hasReply && isCached(query)) void persistQuery(query)
        })
      }
    },

    async persistQueryByKey(queryKey, queryClient) {
      serve(queryClient)
      const query = queryClient.getQueryCache().find({ queryKey })
      if (query) await persistQuery(query)
    },

    async persisterGc() {
      await records.readAll()
    },

    async restoreQueries(queryClient, wanted = {}) {
      serve(queryClient)
      const resetsBefore = resets
      if (lastReset) await lastReset
      const queries = (await records.readAll())
        .filter((record) => matchesKey(wanted, record))
        .map((record) => ({ ...record, dehydratedAt: record.state.dataUpdatedAt }))
      if (resets !== resetsBefore) return
      // These records never went through the client's `serializeData`.
      hydrateStored(
        queryClient,
        { queries },
        { defaultOptions: { deserializeData: (data) => data } },
      )
    },

    async removeQueries(unwanted = {}) {
      for (const owed of owedSaves) if (matchesKey(unwanted, owed.query)) owedSaves.delete(owed)
      await Promise.all(runningSaves)
      if (!unwanted.queryKey) return records.removeAll()
      for (const record of await records.readAll()) {
        if (matchesKey(unwanted, record)) await records.remove(record.queryHash)
      }
    },
  }
}
