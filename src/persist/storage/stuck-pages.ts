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

/** By name, the wipes that are still looking for a stuck page. What is opened later waits for them. */
export const undecidedWipes: Map<string, Promise<boolean>> = /* @__PURE__ */ new Map()

export function hasStuckPage(name: string): Promise<boolean> {
  const prefix = resourceName('stuck', name)
  const answer: Promise<boolean> = navigator.locks
    .query()
    .then(({ held = [] }) => held.some((lock) => lock.name?.startsWith(prefix)))
    .catch(() => false)
    .finally(() => undecidedWipes.get(name) === answer && undecidedWipes.delete(name))
  undecidedWipes.set(name, answer)
  return answer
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
