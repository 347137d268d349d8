import { useLiveStatus } from 'freshet-query/react'
import { revisionQuery } from '../data/changes'
import { useIsOnline } from './use-is-online'

const LABELS = {
  connecting: 'Connecting',
  open: 'Live',
  retrying: 'Reconnecting',
  closed: 'Not live',
}

/** Whether other people's edits are coming in. */
export function ConnectionBadge() {
  const liveStatus = useLiveStatus(revisionQuery.queryKey)
  const status = useIsOnline() ? liveStatus : 'closed'

  return (
    <span className="connection" data-status={status} role="status" aria-label="Connection">
      <span className="dot" /> {LABELS[status]}
    </span>
  )
}
