// Refresh tokens are often single-use, so tabs that share a login take turns, and ask first.
import { after } from '../../core/toolkit.js'
import { canCoordinate, holdLock, resourceName } from '../common/platform.js'
import { openChannel } from '../common/session-members.js'

/** A tab that hangs in mid-refresh is waited for this long. */
const TAKEOVER_MS = 15_000
/** For this long, a refusal may still come for a request that left before a refresh. */
const REMEMBER_MS = 60_000

/** Runs `refresh`, unless another tab's has ended since that time: then it ends as that one did. */
export async function refreshOnceForAllTabs(
  name: string,
  since: number,
  refresh: () => unknown,
): Promise<void> {
  if (!canCoordinate()) return void (await refresh())
  const turn = new AbortController()
  const cancelTakeover = after(TAKEOVER_MS, () => turn.abort())
  await holdLock(resourceName('refresh', name), turn.signal)
  cancelTakeover()
  try {
    const last = await lastOutcome(name)
    if (last && last.at >= since) {
      if (last.isRenewed) return
      throw new Error('The login could not be refreshed in another tab.')
    }
    let isRenewed = false
    try {
      await refresh()
      isRenewed = true
    } finally {
      await recordOutcome(name, isRenewed)
    }
  } finally {
    turn.abort()
  }
}

/** Calls the listener when another tab has renewed the login. */
export function onRenewedElsewhere(name: string, listener: () => void): () => void {
  const channel = openChannel('renewed', name)
  channel?.addEventListener('message', listener)
  return () => channel?.close()
}

/** In a lock's name. A message could arrive after the next tab has begun its turn. */
async function recordOutcome(name: string, isRenewed: boolean): Promise<void> {
  const memory = new AbortController()
  after(REMEMBER_MS, () => memory.abort(), { keepsAlive: false })
  const outcome = JSON.stringify({ at: Date.now(), isRenewed })
  await holdLock(resourceName('refreshed', name) + outcome, memory.signal, 'ifAvailable')
  const channel = isRenewed ? openChannel('renewed', name) : undefined
  channel?.postMessage(outcome)
  channel?.close()
}

async function lastOutcome(name: string): Promise<{ at: number; isRenewed: boolean } | undefined> {
  const prefix = resourceName('refreshed', name)
  const { held = [] } = await navigator.locks.query().catch((): LockManagerSnapshot => ({}))
  return held
    .flatMap((lock) =>
      lock.name?.startsWith(prefix) ? [JSON.parse(lock.name.slice(prefix.length))] : [],
    )
    .sort((a, b) => b.at - a.at)[0]
}
