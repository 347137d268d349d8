import { MutationObserver, onlineManager, optimistic, QueryClient } from 'freshet-query'
import { outbox } from 'freshet-query/persist'
import { expectSame, nextTimer, range, signal } from './trial.mjs'

const name = 'bench'

/** A storage that costs next to nothing, so that a disk's time hides none of the outbox's own. */
function memoryStorage() {
  const items = new Map()
  return {
    getItem: (key) => items.get(key),
    setItem: (key, text) => items.set(key, text),
    removeItem: (key) => items.delete(key),
    getAllKeys: () => [...items.keys()],
  }
}

async function storeOffline(storage, count) {
  const client = new QueryClient()
  const { restored, stop } = outbox(client, { name, storage })
  await restored
  const options = { mutationKey: ['add'], durable: true }
  const ended = range(count).map((id) => new MutationObserver(client, options).mutate({ id }))
  while (storage.getAllKeys().length < count) await nextTimer()
  stop()
  await Promise.allSettled(ended)
  client.clear()
}

/** A page that opens offline with `count` stored writes, each of which may append to a list. */
async function storedWrites(count, { hasEdits }) {
  const storage = memoryStorage()
  onlineManager.setOnline(false)
  await storeOffline(storage, count)

  const client = new QueryClient()
  const drained = signal()
  let sent = 0
  let handle
  const options = {
    mutationFn: async ({ id }) => expectSame('the next write', id, sent++),
    onSettled: () => sent === count && drained.resolve(),
  }
  const apply = (note, edit) => edit(['notes'], (notes) => [...notes, note])
  client.setQueryData(['notes'], [])
  client.setMutationDefaults(['add'], hasEdits ? optimistic({ ...options, apply }) : options)
  return {
    async restore() {
      handle = outbox(client, { name, storage })
      await handle.restored
      expectSame('notes shown', client.getQueryData(['notes']).length, hasEdits ? count : 0)
    },
    drain() {
      onlineManager.setOnline(true)
      return drained.promise
    },
    expectLeft: (left) => expectSame('stored writes', storage.getAllKeys().length, left),
    dispose() {
      handle.stop()
      client.clear()
      onlineManager.setOnline(true)
    },
  }
}

/** Drains `count` writes, `times` over, so that both sides of a comparison send as many. */
export async function drainTrial(count, times, options) {
  const pages = []
  for (let page = 0; page < times; page++) pages.push(await storedWrites(count, options))
  return {
    operations: count * times,
    async run() {
      for (const page of pages) {
        onlineManager.setOnline(false)
        await page.restore()
        await page.drain()
      }
    },
    check: () => pages.forEach((page) => page.expectLeft(0)),
    dispose: () => pages.forEach((page) => page.dispose()),
  }
}

/** The heap is at its fullest when all writes are restored and none has left. */
export async function heapTrial(count, options) {
  const page = await storedWrites(count, options)
  return {
    operations: count,
    run: page.restore,
    async check() {
      page.expectLeft(count)
      await page.drain()
      page.expectLeft(0)
    },
    dispose: page.dispose,
  }
}
