import { after } from '../../core/toolkit.js'
import { holdLock } from '../common/platform.js'

/**
 * Resolves when it is this tab's turn to fetch, to whether another tab had a turn first. The turn
 * lasts until `until` aborts.
 *
 * If every tab that tired of waiting stole the lock, all of them would fetch. So they queue for a
 * second lock instead, then a third, and only the one that gets it steals those before it.
 */
export function takeTurn(name: string, patience: number, until: AbortSignal): Promise<boolean> {
  return new Promise((resolve) => {
    let leaveQueue: (() => void) | undefined
    until.addEventListener('abort', () => leaveQueue?.())

    async function queueFor(round: number): Promise<void> {
      const place = new AbortController()
      const cancelTimer = after(patience, () => {
        place.abort()
        void queueFor(round + 1)
      })
      leaveQueue = () => {
        cancelTimer()
        place.abort()
      }
      if (!(await holdLock(name + round, place.signal))) return
      cancelTimer()
      for (let earlier = 0; earlier < round; earlier++)
        void holdLock(name + earlier, until, 'steal')
      resolve(true)
    }

    void holdLock(name + 0, until, 'ifAvailable').then((isFirst) => {
      if (isFirst) resolve(false)
      else if (!until.aborted) void queueFor(0)
    })
  })
}
