import type { PersistedClient, Promisable } from './persister.js'

interface FailedSave {
  /** What could not be saved. */
  persistedClient: PersistedClient
  /** What the storage threw. */
  error: Error
  /** How many tries of this save have failed. */
  errorCount: number
}

/** Gives a smaller cache to try after a save has failed, or `undefined` to give up. */
export type PersistRetryer = (failure: FailedSave) => PersistedClient | undefined
export type AsyncPersistRetryer = (failure: FailedSave) => Promisable<PersistedClient | undefined>

/** A persister's `retry` that leaves out the query with the oldest data, until the rest fits. */
export const removeOldestQuery: PersistRetryer = ({ persistedClient }) => {
  const { clientState } = persistedClient
  if (!clientState.queries.length) return undefined
  const oldest = clientState.queries.reduce((found, query) =>
    query.state.dataUpdatedAt < found.state.dataUpdatedAt ? query : found,
  )
  const queries = clientState.queries.filter((query) => query !== oldest)
  return { ...persistedClient, clientState: { ...clientState, queries } }
}
