/** @jsxRuntime classic */
/** @jsx h */
import type { Chain } from '../../recording/chains.js'
import type { FetchRecord } from '../../recording/fetch-record.js'
import { counted, formatCount, formatDuration } from '../formats.js'
import { useSession } from '../session.js'
import { h } from '../vendor.js'

interface StatusBarProps {
  edits: number
  writes: number
  fetches: FetchRecord[]
  chains: Chain[]
  isOffline: boolean
}

export function StatusBar({ edits, writes, fetches, chains, isOffline }: StatusBarProps) {
  const { client } = useSession()
  return (
    <div class="status-bar">
      {isOffline && <span class="alert">Offline</span>}
      <span>{counted(fetches.length, 'fetch', 'fetches')} recorded</span>
      <span>{formatCount(client.isFetching())} running</span>
      {edits > 0 && <span class="pending-work">{counted(edits, 'optimistic edit')}</span>}
      {writes > 0 && <span class="pending-work">{counted(writes, 'write')} in the outbox</span>}
      {chains[0] && (
        <span class="alert">Worst waterfall: {formatDuration(chains[0].lostMs)} lost</span>
      )}
    </div>
  )
}
