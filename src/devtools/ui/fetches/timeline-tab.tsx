/** @jsxRuntime classic */
/** @jsx h */
import { durationOf } from '../../recording/fetch-record.js'
import { counted, formatDuration } from '../formats.js'
import { useSession, useTicking } from '../session.js'
import { Fragment, h, useState } from '../vendor.js'
import { useFilters } from '../widgets/filters.js'
import { IconButton } from '../widgets/icons.js'
import { Table, type Column } from '../widgets/table.js'
import { Axis, causeNames, FetchBar } from './bars.js'
import { EntryDetails } from './entry-details.js'
import { TimeScale } from './time-scale.js'
import { busyTimes, entriesOf, type Entry, markOf, titleOf } from './timeline-entries.js'

function retriesOf({ record }: Entry): number {
  return 'retries' in record ? record.retries : record.attempts.length - 1
}

/** `#3` for a mutation, and `by #3` for its refetches. */
function badgeOf(entry: Entry): string {
  if (entry.cause === 'mutation') return markOf(entry)
  return entry.joined.length > 0 ? `by ${entry.joined.map(markOf).join(' ')}` : ''
}

function textOf(entry: Entry): string {
  const key = 'queryHash' in entry.record ? entry.record.queryHash : titleOf(entry)
  return `${key} ${causeNames[entry.cause]} ${badgeOf(entry)}`
}

function hasTag(entry: Entry, tag: string): boolean {
  if (tag !== 'writes') return entry.status === tag
  return entry.cause === 'mutation' || entry.joined.length > 0
}

function columnsFor(scale: TimeScale, now: number, selected?: Entry): Column<Entry>[] {
  return [
    {
      title: 'Key',
      width: 'minmax(190px, 3fr)',
      class: 'with-badges',
      sortBy: titleOf,
      cell: (entry) => (
        <Fragment>
          <code>{titleOf(entry)}</code>
          {badgeOf(entry) && (
            <span class={selected?.joined.includes(entry) ? 'badge write joined' : 'badge write'}>
              {badgeOf(entry)}
            </span>
          )}
          {retriesOf(entry) > 0 && (
            <span class="badge error">{counted(retriesOf(entry), 'retry', 'retries')}</span>
          )}
        </Fragment>
      ),
    },
    {
      title: 'Cause',
      width: '108px',
      class: 'minor',
      sortBy: (entry) => entry.cause,
      cell: ({ cause }) => <span class={`cause cause-${cause}`}>{causeNames[cause]}</span>,
    },
    {
      title: 'Status',
      width: '76px',
      class: 'minor',
      sortBy: (entry) => entry.status,
      cell: ({ status }) => <span class={`outcome ${status}`}>{status}</span>,
    },
    {
      title: 'Time',
      width: '68px',
      class: 'number minor',
      sortBy: (entry) => durationOf(entry, now),
      cell: (entry) => formatDuration(durationOf(entry, now)),
    },
    {
      title: 'Start',
      width: 'minmax(60px, 5fr)',
      class: 'chart',
      heading: (
        <span class="track">
          <span class="unseen">Start</span>
          <Axis scale={scale} hasLabels />
        </span>
      ),
      sortBy: (entry) => entry.startedAt,
      cell: (entry) => (
        <span class="track">
          <Axis scale={scale} />
          {entry.cause !== 'mutation' && entry.joined[0] && (
            <span
              class="join"
              style={scale.place({
                startedAt: entry.joined[0].startedAt,
                endedAt: entry.startedAt,
              })}
            />
          )}
          <FetchBar fetch={entry} scale={scale} />
        </span>
      ),
    },
  ]
}

export function TimelineTab({ onClear }: { onClear: () => void }) {
  const session = useSession()
  const now = session.log.now()
  const entries = entriesOf(session)
  const [selectedId, select] = useState<string | number | undefined>(undefined)
  const { controls, shown } = useFilters({
    label: 'Filter the timeline',
    rows: entries,
    textOf,
    tags: ['pending', 'success', 'error', 'cancelled', 'writes'],
    hasTag,
  })
  useTicking(entries.some((entry) => entry.status === 'pending'))
  const selected = entries.find((entry) => entry.id === selectedId)

  return (
    <Fragment>
      <div class="toolbar">
        <IconButton icon="clear" label="Clear the recording" onClick={onClear} />
        {controls}
      </div>
      <div class="split">
        <Table
          label="Fetches and mutations"
          rows={shown}
          columns={columnsFor(new TimeScale(busyTimes(shown), now), now, selected)}
          idOf={(entry) => entry.id}
          initialSorting={{ title: 'Start', isDescending: false }}
          followsEnd
          selectedId={selectedId}
          onSelect={select}
        >
          {entries.length > 0
            ? 'Nothing matches the filter.'
            : 'Recording. Fetches and mutations show here as they start.'}
        </Table>
        {selected && <EntryDetails key={selectedId} entry={selected} now={now} onSelect={select} />}
      </div>
    </Fragment>
  )
}
