/** @jsxRuntime classic */
/** @jsx h */
import { durationOf } from '../../recording/fetch-record.js'
import { formatDuration } from '../formats.js'
import { useSession } from '../session.js'
import { preview } from '../values/preview.js'
import { ValueTree } from '../values/value-tree.js'
import { h } from '../vendor.js'
import { Details, Facts, Section, Status } from '../widgets/details.js'
import { type Entry, markOf, titleOf } from './timeline-entries.js'

const explanations: Record<Exclude<Entry['cause'], 'mutation'>, string> = {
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

interface EntryDetailsProps {
  entry: Entry
  now: number
  onSelect: (id: string | undefined) => void
}

function Joined({ entry, onSelect }: Omit<EntryDetailsProps, 'now'>) {
  return (
    <ul class="lines">
      {entry.joined.map((other) => (
        <li key={other.id}>
          <button class="link" onClick={() => onSelect(other.id)}>
            <code>{`${titleOf(other)} ${markOf(other)}`.trimEnd()}</code>
          </button>
        </li>
      ))}
      {entry.joined.length === 0 && (
        <li>None is known. A refetch that a callback asks for after an await is not traced.</li>
      )}
    </ul>
  )
}

function Attempts({ entry, now }: Omit<EntryDetailsProps, 'onSelect'>) {
  return (
    <ul class="lines">
      {entry.attempts.map((attempt, index) => (
        <li key={index}>
          {formatDuration(durationOf(attempt, now))}{' '}
          <span class="muted">at +{formatDuration(attempt.startedAt - entry.startedAt)}</span>{' '}
          {'error' in attempt && <code class="outcome error">{preview(attempt.error)}</code>}
        </li>
      ))}
      {entry.attempts.length === 0 && <li>Nothing has been sent from this tab.</li>}
    </ul>
  )
}

export function EntryDetails({ entry, now, onSelect }: EntryDetailsProps) {
  const { record, cause } = entry
  const isMutation = cause === 'mutation'
  const cached = useSession()
    .client.getMutationCache()
    .getAll()
    .find(({ mutationId }) => 'mutationId' in record && mutationId === record.mutationId)
  return (
    <Details
      label={isMutation ? 'Mutation details' : 'Fetch details'}
      title={titleOf(entry)}
      onClose={() => onSelect(undefined)}
    >
      <Facts
        facts={{
          Status: <Status name={entry.status} />,
          Time: formatDuration(durationOf(entry, now)),
          Kind: 'isFirst' in record ? (record.isFirst ? 'first load' : 'refetch') : 'mutation',
        }}
      />
      {!isMutation && (
        <Section title="Why it ran">
          <p class="prose">{explanations[cause]}</p>
        </Section>
      )}
      {(isMutation || entry.joined.length > 0) && (
        <Section title={isMutation ? 'Refetches that it caused' : 'Caused by'}>
          <Joined entry={entry} onSelect={onSelect} />
        </Section>
      )}
      <Section title="Attempts">
        <Attempts entry={entry} now={now} />
      </Section>
      {cached && (
        <Section title="Request">
          <ValueTree label="variables" value={cached.state.variables} />
        </Section>
      )}
    </Details>
  )
}
