/** @jsxRuntime classic */
/** @jsx h */
import type { PrefixUsage } from '../../recording/cache-usage.js'
import { formatCount, formatDuration } from '../formats.js'
import { useSession } from '../session.js'
import { Fragment, h, useState } from '../vendor.js'
import { IconButton } from '../widgets/icons.js'
import { Table, type Column } from '../widgets/table.js'

const percentOf = (count: number, reads: number) => (reads ? (100 * count) / reads : 0)
const savedMs = ({ hits, medianMs = 0 }: PrefixUsage) => hits * medianMs

const columns: Column<PrefixUsage>[] = [
  {
    title: 'Key prefix',
    width: 'minmax(80px, 2fr)',
    sortBy: (usage) => usage.prefix,
    cell: (usage) => <code>{usage.prefix}</code>,
  },
  {
    title: 'Requests',
    width: '84px',
    class: 'number',
    sortBy: (usage) => usage.requests,
    cell: (usage) => formatCount(usage.requests),
  },
  {
    title: 'Median latency',
    width: '112px',
    class: 'number',
    sortBy: (usage) => usage.medianMs ?? -1,
    cell: ({ medianMs }) => (medianMs === undefined ? '–' : formatDuration(medianMs)),
  },
  {
    title: 'Reads',
    width: '68px',
    class: 'number minor',
    sortBy: (usage) => usage.reads,
    cell: (usage) => formatCount(usage.reads),
  },
  {
    title: 'Cache answered',
    width: 'minmax(110px, 3fr)',
    sortBy: ({ hits, reads }) => percentOf(hits, reads),
    cell: ({ hits, freshHits, reads }) => (
      <span class="share" title={`${freshHits} fresh and ${hits - freshHits} stale, of ${reads}`}>
        <span class="number">{reads ? `${Math.round(percentOf(hits, reads))}%` : '–'}</span>
        <span class="meter">
          <span class="fresh" style={{ width: `${percentOf(freshHits, reads)}%` }} />
          <span class="stale" style={{ width: `${percentOf(hits - freshHits, reads)}%` }} />
        </span>
      </span>
    ),
  },
  {
    title: 'Waiting saved',
    width: '108px',
    class: 'number minor',
    sortBy: savedMs,
    cell: (usage) => (savedMs(usage) ? formatDuration(savedMs(usage)) : '–'),
  },
]

export function CachingTab({ onClear }: { onClear: () => void }) {
  const { usage } = useSession()
  const [selectedPrefix, select] = useState<string | number | undefined>(undefined)
  return (
    <Fragment>
      <div class="toolbar">
        <IconButton icon="clear" label="Clear the recording" onClick={onClear} />
        <span class="muted">A read is a component asking for a key. The cache answers with</span>
        <span class="status fresh">fresh data, and no request</span>
        <span class="status stale">stale data, while it refetches</span>
      </div>
      <div class="split">
        <Table
          label="Cache use by key prefix"
          rows={usage.byPrefix()}
          columns={columns}
          idOf={({ prefix }) => prefix}
          initialSorting={{ title: 'Requests', isDescending: true }}
          selectedId={selectedPrefix}
          onSelect={select}
        >
          Nothing has been read or fetched yet.
        </Table>
      </div>
    </Fragment>
  )
}
