// All that the app keeps for one account. A log-out ends it, and the next account gets its own.
import { outbox, persistToIndexedDb } from 'freshet-query/persist'
import { backoff, QueryClient, reauthenticate, retryTransient } from 'freshet-query/react'
import { shareAcrossTabs, shareByIdentity, type Query } from 'freshet-query/react'
import { isLoggedOut, renewToken, type Account } from './api'
import { followChanges } from './changes'
import { createNote, deleteNote, pinNote, saveNote } from './mutations'

export type Session = ReturnType<typeof startSession>

const isLasting = (query: Query) => !query.meta?.isTemporary

export function startSession(account: Account, onLoginEnded: () => void) {
  const client = createClient()
  // With the account in the name, nothing that is stored or shared can reach another.
  const name = `freshet-notes:${account.id}`

  const stopRenewing = reauthenticate(client, {
    refresh: renewToken,
    // A server that is out of reach has not ended the login.
    onFailure: (error) => isLoggedOut(error) && onLoginEnded(),
  })
  shareAcrossTabs(client, { name, shouldShareQuery: isLasting })
  const cache = persistToIndexedDb(client, { name, shouldPersistQuery: isLasting })
  const writes = outbox(client, { name, keepFailed: true })

  // With the stored data in the cache first, the page opens full and fetches only what is stale.
  const restored = Promise.all([cache.restored, writes.restored])
  const following = restored.then(() => followChanges(client))

  return {
    account,
    client,
    outbox: writes,
    restored,
    /** Stops what would go on making requests. The rest is stopped by `resetSession`. */
    stop() {
      stopRenewing()
      void following.then((stopFollowing) => stopFollowing())
    },
  }
}

function createClient() {
  const client = new QueryClient({
    defaultOptions: {
      queries: {
        staleTime: 10_000,
        // Storage follows the cache, so this is also how long a list stays readable offline.
        gcTime: 24 * 60 * 60_000,
        retry: retryTransient({ retries: 2 }),
        retryDelay: backoff({ baseMs: 300 }),
        // A note that only moves in its list stays the same object, so its row does not render.
        structuralSharing: shareByIdentity(),
      },
    },
  })
  // A stored write holds only its key and variables. These give it back its functions.
  for (const write of [createNote, saveNote, pinNote, deleteNote]) {
    client.setMutationDefaults(write.mutationKey!, write)
  }
  return client
}
