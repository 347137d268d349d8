import type { QueryClient } from '../../core/index.js'
import { sessionOf } from '../../core/hooks.js'
import { CacheUsage } from './cache-usage.js'
import { FetchLog } from './fetch-log.js'
import { MutationLog } from './mutation-log.js'
import { RefetchCauses } from './refetch-causes.js'

/** What has been recorded of one client, in its present session. */
export interface Recording {
  client: QueryClient
  log: FetchLog
  mutationLog: MutationLog
  causes: RefetchCauses
  usage: CacheUsage
  clear: () => void
  stop: () => void
}

export function startRecording(client: QueryClient): Recording {
  const log = new FetchLog(client)
  const mutationLog = new MutationLog(client)
  const causes = new RefetchCauses(client, log, mutationLog)
  const usage = new CacheUsage(client, log)
  const parts = [log, mutationLog, causes, usage]
  let stopWatchingSession: () => void

  function clear(): void {
    for (const part of parts) part.clear()
  }

  function stop(): void {
    stopWatchingSession()
    for (const part of parts) part.stop()
  }

  /** Keys and errors tell of their user, so they go with the session. */
  function watchSession(): void {
    stopWatchingSession = sessionOf(client).onEnd(() => {
      clear()
      watchSession()
    })
  }

  watchSession()
  return { client, log, mutationLog, causes, usage, clear, stop }
}
