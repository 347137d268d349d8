// Each way to store something, as an app does it. `write` is run by a release. `read` is a later
// visit, and returns what the user gets back, or `undefined` if that is nothing.
import { setImmediate as nextTask } from 'node:timers/promises'

const name = 'ada'
const note = { id: 'n1', title: 'Heron', tags: ['birds'] }
const richNote = { ...note, at: new Date(5), views: 10n, seen: new Set([1]), by: new Map([[1, 2]]) }
const feed = { pages: [['n1'], ['n2']], pageParams: [0, 1] }

/** The fake IndexedDB moves by tasks, not by time, so this does not depend on the machine's speed. */
async function settle() {
  for (let turn = 0; turn < 200; turn++) await nextTask()
}

function whatCounts(state) {
  if (!state?.data) return undefined
  const { data, dataUpdatedAt, status, isInvalidated } = state
  return { data, dataUpdatedAt, status, isInvalidated }
}

async function withIndexedDb({ persistToIndexedDb, client }, work) {
  const { restored, stop } = persistToIndexedDb(client, { name })
  await restored
  const result = await work()
  await settle()
  stop()
  return result
}

const inIndexedDb = (fetch) => ({
  write: (app, queryKey) => withIndexedDb(app, () => fetch(app.client, queryKey)),
  read: (app, queryKey) => withIndexedDb(app, () => whatCounts(app.client.getQueryState(queryKey))),
})

const outbox = (keyOfDefaults) => ({
  async write({ outbox, onlineManager, MutationObserver, client }, mutationKey) {
    const { restored, stop } = outbox(client, { name })
    await restored
    onlineManager.setOnline(false)
    const options = { mutationKey, durable: true, mutationFn: async () => {} }
    for (const variables of [richNote, 'second', undefined]) {
      new MutationObserver(client, options).mutate(variables).catch(() => {})
    }
    await settle()
    stop()
    onlineManager.setOnline(true)
  },
  async read({ outbox, client }, mutationKey) {
    const sent = []
    client.setMutationDefaults(keyOfDefaults(mutationKey), {
      mutationFn: async (variables, { idempotencyKey }) => sent.push({ variables, idempotencyKey }),
    })
    const { restored, stop } = outbox(client, { name })
    await restored
    await settle()
    stop()
    return sent.length > 0 ? sent : undefined
  },
})

async function withDraft({ DraftObserver, client, storage }, queryKey, onServer, work) {
  const draft = new DraftObserver(client, { queryKey, queryFn: () => onServer, storage })
  const unsubscribe = draft.subscribe(() => {})
  await settle()
  const result = await work(() => draft.getCurrentResult())
  unsubscribe()
  return result
}

const retitled = { ...note, title: 'Egret' }
const draft = {
  write: (app, queryKey) =>
    withDraft(app, queryKey, note, async (now) => {
      now().update({ ...richNote, title: 'Grey heron' })
      app.client.setQueryData(queryKey, retitled)
      await settle()
      now().update((value) => ({ ...value, tags: ['rivers', ...value.tags] }))
    }),
  read: (app, queryKey) =>
    withDraft(app, queryKey, retitled, (now) => {
      const { isModified, value, conflicts } = now()
      return isModified ? { value, conflicts } : undefined
    }),
}

function wholeClient(createPersister) {
  const optionsOf = (app) => ({
    queryClient: app.client,
    persister: app[createPersister]({ storage: app.storage, throttleTime: 0 }),
  })
  return {
    async write(app, queryKey) {
      app.client.setQueryData(queryKey, note)
      app.onlineManager.setOnline(false)
      const options = { mutationKey: ['rename'], mutationFn: async () => {} }
      void new app.MutationObserver(app.client, options).mutate('Egret')
      await settle()
      await app.persistQueryClientSave(optionsOf(app))
      // The persisters save on a timer.
      await new Promise((resolve) => setTimeout(resolve, 20))
      app.onlineManager.setOnline(true)
    },
    async read(app, queryKey) {
      await app.persistQueryClientRestore(optionsOf(app))
      const query = whatCounts(app.client.getQueryState(queryKey))
      const mutations = app.client.getMutationCache().getAll()
      const paused = mutations.map(({ options, state }) => [options.mutationKey, state.variables])
      return query && { query, paused }
    },
  }
}

async function fetchThroughPersister(app, queryKey, onServer) {
  const { persisterFn } = app.experimental_createQueryPersister({ storage: app.storage })
  const options = { queryKey, queryFn: () => onServer, persister: persisterFn, staleTime: Infinity }
  const data = await app.client.fetchQuery(options)
  await new Promise((resolve) => setTimeout(resolve, 20))
  return data
}

export const stores = {
  'a query in IndexedDB': inIndexedDb((client, queryKey) =>
    client.fetchQuery({ queryKey, queryFn: () => richNote }),
  ),
  'an infinite query in IndexedDB': inIndexedDb((client, queryKey) =>
    client.fetchInfiniteQuery({
      queryKey,
      queryFn: ({ pageParam }) => feed.pages[pageParam],
      initialPageParam: 0,
      getNextPageParam: () => 1,
      pages: 2,
    }),
  ),
  'the outbox': outbox((key) => key),
  'the outbox with defaults for a prefix': outbox((key) => key.slice(0, 1)),
  'a draft': draft,
  'the sync persister': wholeClient('createSyncStoragePersister'),
  'the async persister': wholeClient('createAsyncStoragePersister'),
  'the query persister': {
    write: (app, queryKey) => fetchThroughPersister(app, queryKey, note),
    read: async (app, queryKey) => (await fetchThroughPersister(app, queryKey, null)) ?? undefined,
  },
}
