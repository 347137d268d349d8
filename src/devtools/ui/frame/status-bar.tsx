/** @jsxRuntime classic */
/** @jsx h */
import type { Mutation } from '../../../core/index.js'
import { inspect } from '../../../extensions/common/inspection.js'
import type { Chain } from '../../recording/chains.js'
import type { FetchRecord } from '../../recording/fetch-record.js'
import { counted, formatCount, formatDuration } from '../formats.js'
import { isInOutbox } from '../mutations/mutation-facts.js'
import { useSession } from '../session.js'
import { h } from '../vendor.js'

interface StatusBarProps {
  mutations: Mutation[]
  fetches: FetchRecord[]
  chains: Chain[]
  isOffline: boolean
}

export function StatusBar({ mutations, fetches, chains, isOffline }: StatusBarProps) {
  const { client } = useSession()
  const edits = inspect(client, 'edits').length
  const writes = mutations.filter(isInOutbox).length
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
