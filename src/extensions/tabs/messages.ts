import type { QueryKey, QueryMeta } from '../../core/index.js'

/** A tab passes over messages of any other version. */
export const MESSAGE_VERSION = 1

/** A query's data on its way to other tabs. `writtenAt` and `requestedAt` are on the shared clock. */
export interface SharedData {
  queryHash: string
  queryKey: QueryKey
  queryType: 'infinite' | undefined
  meta: QueryMeta | undefined
  data: unknown
  dataUpdatedAt: number
  isInvalidated: boolean
  writtenAt: number
  /** When all of it was asked of the server. Data that was written by hand has no such time. */
  requestedAt: number | undefined
}

export interface SharedInvalidation {
  type: 'invalidate'
  at: number
  queryHashes: Array<string>
  /** For queries that the sender does not have. */
  filters: Array<{ queryKey?: QueryKey; exact?: boolean }>
  refetches: boolean
}

/** How new another tab's data must be to spare a request. */
export interface Wanted {
  updatedAfter: number
  /** On the shared clock. At 0, data that was restored or written by hand will do. */
  requestedSince: number
}

export type Message =
  | SharedInvalidation
  | { type: 'data'; shared: SharedData }
  /** Every tab answers with `present`, and first with an `offer` if its data is that fresh. */
  | { type: 'rollCall'; call: number; queryHash: string; wanted: Wanted }
  | { type: 'offer'; to: string; shared: SharedData }
  | { type: 'present'; to: string; call: number }
  | { type: 'wipe' }
