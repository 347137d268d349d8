// A browser's storage, which can be copied out as plain values and put back.
import { IDBFactory, IDBKeyRange } from 'fake-indexeddb'

const answerTo = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result)
    request.onerror = () => reject(request.error)
  })

async function copyDatabase({ name, version }) {
  const database = await answerTo(indexedDB.open(name))
  const stores = []
  for (const storeName of database.objectStoreNames) {
    const store = database.transaction(storeName).objectStore(storeName)
    const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(answerTo))
    stores.push({ name: storeName, autoIncrement: store.autoIncrement, keys, values })
  }
  database.close()
  return { name, version, stores }
}

async function createDatabase({ name, version, stores }) {
  const opening = indexedDB.open(name, version)
  opening.onupgradeneeded = () => {
    for (const { name, autoIncrement, keys, values } of stores) {
      const store = opening.result.createObjectStore(name, { autoIncrement })
      keys.forEach((key, index) => store.put(values[index], key))
    }
  }
  const database = await answerTo(opening)
  database.close()
}

/** Replaces the global IndexedDB. `storage` stands for `localStorage`, and `copy` reads both. */
export async function mountDisk(contents = { databases: [], items: [] }) {
  Object.assign(globalThis, { indexedDB: new IDBFactory(), IDBKeyRange })
  await Promise.all(contents.databases.map(createDatabase))
  const items = new Map(contents.items)
  return {
    storage: {
      getItem: (key) => items.get(key) ?? null,
      setItem: (key, value) => void items.set(key, value),
      removeItem: (key) => void items.delete(key),
      entries: () => [...items],
    },
    async copy() {
      const databases = await indexedDB.databases()
      return { databases: await Promise.all(databases.map(copyDatabase)), items: [...items] }
    },
  }
}
