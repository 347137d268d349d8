// Chromium cannot close the connection of a page that freezes in mid-transaction. Deleting the
// database would then wait for that page, and so would everyone who opens it afterwards.
import {
  canCoordinate,
  holdLock,
  randomId,
  resourceName,
} from '../../extensions/common/platform.js'
import { openChannel } from '../../extensions/common/session-members.js'

/** Shows this page as stuck, until the function that it returns is called or the page closes. */
export function showAsStuck(name: string): () => void {
  const stuck = new AbortController()
  if (canCoordinate()) void holdLock(resourceName('stuck', name) + randomId(), stuck.signal)
  return () => stuck.abort()
}

export async function hasStuckPage(name: string): Promise<boolean> {
  const { held = [] } = await navigator.locks.query().catch((): LockManagerSnapshot => ({}))
  return held.some((lock) => lock.name?.startsWith(resourceName('stuck', name)))
}

/** Tells every connection of a wipe that leaves the database in place. */
export function announceEmptying(name: string): void {
  const channel = openChannel('emptied', name)
  channel?.postMessage(null)
  channel?.close()
}

export function onEmptying(name: string, listener: () => void): () => void {
  const channel = canCoordinate() ? openChannel('emptied', name) : undefined
  channel?.addEventListener('message', listener)
  return () => channel?.close()
}
