import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import { QueryClient as PeerClient } from '@tanstack/query-core'
import { persistQueryClientSubscribe } from '@tanstack/query-persist-client-core'
import { QueryClient } from 'freshet-query'
import { persistToIndexedDb, wipeStorage } from 'freshet-query/persist'
import { note } from '../support/client.mjs'
import { expectSame, signal } from '../support/trial.mjs'

const changes = 10
const name = 'bench'

const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result)
    request.onerror = () => reject(request.error)
  })

/** Resolves when the next write to IndexedDB has been committed, whichever side makes it. */
function nextSave() {
  const { promise, resolve } = signal()
  const { put } = IDBObjectStore.prototype
  IDBObjectStore.prototype.put = function (...args) {
    IDBObjectStore.prototype.put = put
    this.transaction.addEventListener('complete', resolve)
    return put.apply(this, args)
  }
  return promise
}

function filled(client, count, keys) {
  for (let id = 0; id < count; id++) client.setQueryData(keys.byId(id), note(id))
  return client
}

/** Each change waits until the one before is saved, so neither side can save two as one. */
async function changeAndSave(client, keys) {
  for (let version = 1; version <= changes; version++) {
    const saved = nextSave()
    client.setQueryData(keys.byId(0), note(0, version))
    await saved
  }
}

function expectStored(states, count) {
  expectSame('stored queries', states.length, count)
  expectSame('stored version', states.find(({ data }) => data.id === 0).data.version, changes)
}

async function subject({ scaled, keys }) {
  const count = scaled(10_000)
  const client = filled(new QueryClient(), count, keys)
  const saved = nextSave()
  const { stop } = persistToIndexedDb(client, { name })
  await saved
  return {
    operations: changes,
    run: () => changeAndSave(client, keys),
    async check() {
      const reader = new QueryClient()
      const reading = persistToIndexedDb(reader, { name })
      await reading.restored
      reading.stop()
      const queries = reader.getQueryCache().getAll()
      expectStored(
        queries.map(({ state }) => state),
        count,
      )
      reader.clear()
    },
    async dispose() {
      stop()
      client.clear()
      await wipeStorage({ name })
    },
  }
}

/** The peer gets IndexedDB too, so that only the persisters differ. */
async function baseline({ scaled, keys }) {
  const count = scaled(10_000)
  const opening = indexedDB.open(name)
  opening.onupgradeneeded = () => opening.result.createObjectStore(name)
  const database = await resultOf(opening)
  const store = () => database.transaction(name, 'readwrite').objectStore(name)
  const storage = {
    getItem: (key) => resultOf(store().get(key)),
    setItem: (key, text) => resultOf(store().put(text, key)),
    removeItem: (key) => resultOf(store().delete(key)),
  }
  const client = filled(new PeerClient(), count, keys)
  const persister = createAsyncStoragePersister({ storage, throttleTime: 0 })
  const stop = persistQueryClientSubscribe({ queryClient: client, persister })
  return {
    operations: changes,
    run: () => changeAndSave(client, keys),
    async check() {
      const { queries } = (await persister.restoreClient()).clientState
      expectStored(
        queries.map(({ state }) => state),
        count,
      )
    },
    async dispose() {
      stop()
      client.clear()
      database.close()
      await resultOf(indexedDB.deleteDatabase(name))
    },
  }
}

export default {
  title:
    'Save 10 changes, one by one, among 10,000 cached queries, against the peer’s whole-cache persister',
  label: 'Save a change',
  target: 100,
  browser: true,
  metric: 'main-thread',
  warmUps: 1,
  subject,
  baseline,
}
