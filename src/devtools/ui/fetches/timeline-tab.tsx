/** @jsxRuntime classic */
/** @jsx h */
import { durationOf, type FetchRecord } from '../../recording/fetch-record.js'
import { counted, formatDuration, formatKey } from '../formats.js'
import { useSession, useTicking } from '../session.js'
import { preview } from '../values/preview.js'
import { Fragment, h, useState } from '../vendor.js'
import { Details, Facts, Section, Status } from '../widgets/details.js'
import { useFilters } from '../widgets/filters.js'
import { IconButton } from '../widgets/icons.js'
import { Table, type Column } from '../widgets/table.js'
import { Axis, causeNames, FetchBar } from './bars.js'
import { TimeScale } from './time-scale.js'

const explanations: Record<FetchRecord['cause'], string> = {
  mount: 'A component mounted, and the data was missing or stale.',
  key: 'A component changed its query key.',
  enabled: 'The query became enabled.',
  focus: 'The window regained focus while the data was stale.',
  reconnect: 'The network came back while the data was stale.',
  interval: 'Its refetchInterval came round.',
  invalidation: 'The query was invalidated.',
  page: 'The app asked for another page.',
  manual: 'The app asked for it: a prefetch, a fetch or a refetch.',
}

function columnsFor(scale: TimeScale, now: number): Column<FetchRecord>[] {
  return [
    {
      title: 'Key',
      width: 'minmax(150px, 3fr)',
      class: 'with-badges',
      sortBy: (fetch) => fetch.queryHash,
      cell: ({ queryKey, retries }) => (
        <Fragment>
          <code>{formatKey(queryKey)}</code>
          {retries > 0 && <span class="badge error">{counted(retries, 'retry', 'retries')}</span>}
        </Fragment>
      ),
    },
    {
      title: 'Cause',
      width: '108px',
      sortBy: (fetch) => fetch.cause,
      cell: ({ cause }) => <span class={`cause cause-${cause}`}>{causeNames[cause]}</span>,
    },
    {
      title: 'Status',
      width: '76px',
      class: 'minor',
      sortBy: (fetch) => fetch.status,
      cell: ({ status }) => <span class={`outcome ${status}`}>{status}</span>,
    },
    {
      title: 'Time',
      width: '68px',
      class: 'number minor',
      sortBy: (fetch) => durationOf(fetch, now),
      cell: (fetch) => formatDuration(durationOf(fetch, now)),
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
      sortBy: (fetch) => fetch.id,
      cell: (fetch) => (
        <span class="track">
          <Axis scale={scale} />
          <FetchBar fetch={fetch} scale={scale} />
        </span>
      ),
    },
  ]
}

function FetchDetails({
  fetch,
  now,
  onClose,
}: {
  fetch: FetchRecord
  now: number
  onClose: () => void
}) {
  return (
    <Details label="Fetch details" title={formatKey(fetch.queryKey)} onClose={onClose}>
      <Facts
        facts={{
          Status: <Status name={fetch.status} />,
          Time: formatDuration(durationOf(fetch, now)),
          Kind: fetch.isFirst ? 'first load' : 'refetch',
        }}
      />
      <Section title="Why it ran">
        <p class="prose">{explanations[fetch.cause]}</p>
      </Section>
      <Section title="Attempts">
        <ul class="lines">
          {fetch.attempts.map((attempt, index) => (
            <li key={index}>
              {formatDuration(durationOf(attempt, now))}{' '}
              <span class="muted">at +{formatDuration(attempt.startedAt - fetch.startedAt)}</span>{' '}
              {'error' in attempt && <code class="outcome error">{preview(attempt.error)}</code>}
            </li>
          ))}
          {fetch.attempts.length === 0 && <li>Nothing has been sent.</li>}
        </ul>
      </Section>
    </Details>
  )
}

export function TimelineTab({ fetches, onClear }: { fetches: FetchRecord[]; onClear: () => void }) {
  const now = useSession().log.now()
  const [selectedId, select] = useState<string | number | undefined>(undefined)
  const { controls, shown } = useFilters({
    label: 'Filter fetches',
    rows: fetches,
    textOf: (fetch) => `${fetch.queryHash} ${causeNames[fetch.cause]}`,
    tags: ['pending', 'success', 'error', 'cancelled'],
    hasTag: (fetch, tag) => fetch.status === tag,
  })
  useTicking(fetches.some((fetch) => fetch.status === 'pending'))
  const selected = fetches.find((fetch) => fetch.id === selectedId)

  return (
    <Fragment>
      <div class="toolbar">
        <IconButton icon="clear" label="Clear the recording" onClick={onClear} />
        {controls}
      </div>
      <div class="split">
        <Table
          label="Fetches"
          rows={shown}
          columns={columnsFor(new TimeScale(shown, now), now)}
          idOf={(fetch) => fetch.id}
          initialSorting={{ title: 'Start', isDescending: false }}
          followsEnd
          selectedId={selectedId}
          onSelect={select}
        >
          {fetches.length > 0
            ? 'No fetch matches the filter.'
            : 'Recording. Fetches show here as they start.'}
        </Table>
        {selected && <FetchDetails fetch={selected} now={now} onClose={() => select(undefined)} />}
      </div>
    </Fragment>
  )
}
