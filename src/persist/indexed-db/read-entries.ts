import type { Database, StoreName } from './database.js'

type Entry = [key: IDBValidKey, value: unknown]

/** Stands for a value that the browser can no longer read. It counts as a corrupt record. */
export const LOST: unique symbol = Symbol()

/** Chromium keeps a large value in a file of its own, and says this once the file has gone. */
function rethrowUnlessLost(error: unknown): typeof LOST {
  if (Object(error).name !== 'NotReadableError') throw error
  return LOST
}

/** A store's entries in the order of their keys. With `after`, those with a higher number as key. */
export async function readEntries(
  database: Database,
  storeName: StoreName,
  after?: number,
): Promise<Array<Entry>> {
  // Made on use, since a platform without IndexedDB has no IDBKeyRange either.
  const range = () => (after === undefined ? null : IDBKeyRange.bound(after, Infinity, true))
  const entries = await database
    .transact(storeName, 'readonly', (store) => {
      const keys = store.getAllKeys(range())
      const values = store.getAll(range())
      return () => values.result.map((value, i): Entry => [keys.result[i]!, value])
    })
    .catch(rethrowUnlessLost)
  if (entries !== LOST) return entries

  // A lost value aborts its transaction even if the error is handled, so each gets its own.
  const read = <Result>(ask: (store: IDBObjectStore) => IDBRequest<Result>) =>
    database.transact(storeName, 'readonly', (store) => {
      const request = ask(store)
      return () => request.result
    })
  const readEntry = async (key: IDBValidKey): Promise<Entry> => [
    key,
    await read((store) => store.get(key)).catch(rethrowUnlessLost),
  ]
  const keys = await read((store) => store.getAllKeys(range()))
  // Another tab may have deleted one meanwhile.
  return (await Promise.all(keys.map(readEntry))).filter(([, value]) => value !== undefined)
}
