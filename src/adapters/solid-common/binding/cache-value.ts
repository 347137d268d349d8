import { environmentManager, replaceEqualDeep } from '../../../core/index.js'
import type { Accessor, Solid } from '../runtime.js'
import { queueUpdate } from './update-queue.js'

interface Cache {
  subscribe(listener: (event: { type: string }) => void): () => void
}

/** A value read from a cache, and read again once per batch of changes to its entries. */
export function cacheValue<Value>(
  solid: Solid,
  getCache: Accessor<Cache>,
  read: () => Value,
  onServer: Value,
): Accessor<Value> {
  // What is in flight on the server is not in flight in the browser that hydrates its page.
  if (environmentManager.isServer()) return () => onServer

  const [version, setVersion] = solid.cell({})
  const refresh = () => setVersion({})
  solid.memo(() => {
    const unsubscribe = getCache().subscribe(({ type }) => {
      if (!type.startsWith('observer')) queueUpdate(solid, refresh)
    })
    solid.onCleanup(unsubscribe)
  })
  return solid.memo((previous) => (version(), replaceEqualDeep(previous, read())))
}
