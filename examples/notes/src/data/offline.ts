// What outlives this page: the cache, the writes that wait, and the work shared with other tabs.
import { outbox, persistToIndexedDb } from 'freshet-query/persist'
import { shareAcrossTabs, type Query, type QueryClient } from 'freshet-query/react'
import { createNote, deleteNote, pinNote, saveNote } from './mutations'

/** An app with a login puts the user's id in it. */
const name = 'freshet-notes'

const isLasting = (query: Query) => !query.meta?.isTemporary

/** Resolves once the stored lists and the edits of waiting writes are in the cache. */
export async function workOffline(client: QueryClient) {
  // A stored write holds only its key and variables. These give it back its functions.
  for (const write of [createNote, saveNote, pinNote, deleteNote]) {
    client.setMutationDefaults(write.mutationKey!, write)
  }

  shareAcrossTabs(client, { name, shouldShareQuery: isLasting })
  await Promise.all([
    persistToIndexedDb(client, { name, shouldPersistQuery: isLasting }).restored,
    outbox(client, { name }).restored,
  ])
}
