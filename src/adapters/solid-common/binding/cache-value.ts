import { environmentManager, replaceEqualDeep } from '../../../core/index.js'
import type { Accessor, Solid } from '../runtime.js'
import { queueUpdate } from './update-queue.js'

interface Cache {
  subscribe(listener: (event: { type: string }) => void): () => void
}

/** A value read from a cache, and read again when its entries change. */
export function cacheValue<Value>(
  solid: Solid,
  getCache: Accessor<Cache>,
  read: () => Value,
  onServer: Value,
): Accessor<Value> {
  // What is in flight on the server is not in flight in the browser that hydrates its page.
  if (environmentManager.isServer()) return () => onServer

  const [trackChanges, setChange] = solid.cell({})
  const refresh = () => setChange({})
  let isBehind = false

  function onEvent({ type }: { type: string }) {
    if (type.startsWith('observer')) return
    isBehind = true
    if (solid.writesAtOnce && !solid.hasOwner()) refresh()
    // Also after a write at once, which a transition may have taken for its own.
    queueUpdate(solid, refresh)
  }
  solid.memo(() => solid.onCleanup(getCache().subscribe(onEvent)))

  const shown = solid.memo<Value>((previous) => {
    trackChanges()
    isBehind = false
    return replaceEqualDeep(previous, read())
  })
  // A handler that asks whether a write is running must count the one that it has just started.
  return () => (isBehind && !solid.isTracking() ? replaceEqualDeep(shown(), read()) : shown())
}
