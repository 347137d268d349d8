import { dehydrateQuery, type Query, type QueryClient } from '../../core/index.js'
import { type AnyQuery, isCached } from '../../core/hooks.js'
import { type DehydratedQuery, isObject } from '../../core/toolkit.js'
import { cloneableMeta } from '../../extensions/common/platform.js'
import { RECORD_VERSION } from '../storage/database.js'

/** One query as it is stored, under its hash. */
export interface QueryRecord extends DehydratedQuery {
  version: number
  buster: string
}

export function isQueryRecord(value: unknown): value is QueryRecord {
  if (!isObject(value) || value.version !== RECORD_VERSION) return false
  const { queryKey, queryHash, state } = value
  if (queryKey === undefined || typeof queryHash !== 'string' || !isObject(state)) return false
  return (
    state.status === 'success' && state.data !== undefined && Number.isFinite(state.dataUpdatedAt)
  )
}

/** The record of a query, or `undefined` if it is not to be stored. */
export function recordOf(
  client: QueryClient,
  query: AnyQuery,
  {
    buster,
    shouldPersistQuery,
  }: { buster: string; shouldPersistQuery?: (query: Query) => boolean },
): QueryRecord | undefined {
  const { shouldDehydrateQuery, serializeData } = client.getDefaultOptions().dehydrate ?? {}
  if (!isCached(query) || query.state.data === undefined) return undefined
  const isWanted = shouldPersistQuery ?? shouldDehydrateQuery
  if (isWanted && !isWanted(query)) return undefined
  const { promise, state, meta, ...entry } = dehydrateQuery(query, serializeData)
  return {
    version: RECORD_VERSION,
    buster,
    ...entry,
    ...(meta && { meta: cloneableMeta(meta) }),
    // Offline, refetches fail, and that is when the data is needed most. It stays, without the error.
    state: {
      ...state,
      status: 'success',
      fetchStatus: 'idle',
      error: null,
      fetchFailureCount: 0,
      fetchFailureReason: null,
    },
  }
}
