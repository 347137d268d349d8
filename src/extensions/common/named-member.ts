// WebKit drops the messages for a page in the back/forward cache, so Back would bring the old user's
// data back after a reset. Such a page leaves a mark in localStorage, and a reset takes it away.
import type { QueryClient } from '../../core/index.js'
import { report } from '../../core/toolkit.js'
import { watchPageCache, withMarks } from './page-lifecycle.js'
import { randomId, resourceName } from './platform.js'
import { joinSession, performReset, type SessionMember } from './session-members.js'

/** Like `joinSession`, but a page that was away during a reset makes up for it when it returns. */
export function joinNamedSession(
  client: QueryClient,
  member: SessionMember & { name: string },
): () => void {
  const key = resourceName('away', member.name)
  let mark: string | undefined

  const stopWatching = watchPageCache({
    onSleep() {
      mark = withMarks((marks) => {
        const shared = marks.getItem(key) ?? randomId()
        marks.setItem(key, shared)
        return shared
      })
    },
    onWake() {
      if (!mark || !withMarks((marks) => marks.getItem(key) !== mark)) return
      // The tab that began the reset has dealt with the stored writes.
      const reset = { id: randomId(), at: Date.now(), isFromOtherTab: true, keepUnsent: true }
      performReset(client, reset).catch(report)
    },
  })
  const leave = joinSession(client, {
    ...member,
    onReset(reset) {
      if (!reset.isFromOtherTab) withMarks((marks) => marks.removeItem(key))
      return member.onReset(reset)
    },
  })
  return () => {
    stopWatching()
    leave()
  }
}
