// Chromium cannot close the connection of a page that freezes in mid-transaction. Deleting the
// database would then wait for that page, and so would everyone who opens it afterwards.
import { withMarks } from '../../extensions/common/page-lifecycle.js'
import { randomId, resourceName } from '../../extensions/common/platform.js'
import { openChannel } from '../../extensions/common/session-members.js'

/** Shows this page as stuck, until the function that it returns is called. A lock would come too late. */
export function showAsStuck(name: string): () => void {
  const key = resourceName('stuck', name) + randomId()
  withMarks((marks) => marks.setItem(key, ''))
  return () => withMarks((marks) => marks.removeItem(key))
}

export function hasStuckPage(name: string): boolean {
  const prefix = resourceName('stuck', name)
  return !!withMarks((marks) => Object.keys(marks).some((key) => key.startsWith(prefix)))
}

/** Tells every connection of a wipe that leaves the database in place. */
export function announceEmptying(name: string): void {
  const channel = openChannel('emptied', name)
  channel?.postMessage(null)
  channel?.close()
}

export function onEmptying(name: string, listener: () => void): () => void {
  const channel = openChannel('emptied', name)
  channel?.addEventListener('message', listener)
  return () => channel?.close()
}
