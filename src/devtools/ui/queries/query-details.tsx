/** @jsxRuntime classic */
/** @jsx h */
import { shownData } from '../../../core/hooks.js'
import type { Query } from '../../../core/index.js'
import { staleTimeOf } from '../../../core/toolkit.js'
import { inspect } from '../../../extensions/common/inspection.js'
import { formatClock, formatCount, formatDuration, formatKey } from '../formats.js'
import { nameOf } from '../mutations/mutation-facts.js'
import { useRedraw, useSession } from '../session.js'
import { replaceAt } from '../values/editing.js'
import type { Slot } from '../values/parts.js'
import { preview } from '../values/preview.js'
import { ValueTree } from '../values/value-tree.js'
import { h } from '../vendor.js'
import { Details, Facts, Section, Status } from '../widgets/details.js'
import { QueryActions } from './query-actions.js'
import { statusOf } from './query-status.js'

const editsListed = 20

function freshFor(query: Query): string | undefined {
  const [observer] = query.observers
  if (!observer) return undefined
  const value = staleTimeOf(observer.options, query)
  return value === 'static' ? value : formatDuration(value)
}

export function QueryDetails({ query, onClose }: { query: Query; onClose: () => void }) {
  const { client } = useSession()
  const { state } = query
  const edits = inspect(client, 'edits').filter((edit) => edit.query === query)
  const redraw = useRedraw()

  // The cache may be ahead of what is on show, and the rest of its value must stay.
  function write(path: Slot[], value: unknown) {
    query.setData(replaceAt(query.state.data, path, value), { manual: true })
    redraw()
  }

  return (
    <Details label="Query details" title={formatKey(query.queryKey)} onClose={onClose}>
      <QueryActions query={query} />
      <Facts
        facts={{
          Status: <Status name={statusOf(query)} />,
          Observers: formatCount(query.getObserversCount()),
          Updated: formatClock(state.dataUpdatedAt),
          'Fresh for': freshFor(query),
          'Kept for': formatDuration(query.gcTime),
          Failures: state.fetchFailureCount || undefined,
        }}
      />
      {state.error != null && (
        <Section title="Error">
          <ValueTree label="error" value={state.error} startsOpen={false} />
        </Section>
      )}
      {edits.length > 0 && (
        <Section title="Pending optimistic edits">
          <ul class="lines">
            {edits.slice(0, editsListed).map(({ mutation }, index) => (
              <li key={index}>
                <code>
                  {nameOf(mutation)} <span class="muted">{preview(mutation.state.variables)}</span>
                </code>
              </li>
            ))}
            {edits.length > editsListed && (
              <li>and {formatCount(edits.length - editsListed)} more</li>
            )}
          </ul>
          <ValueTree label="shown" value={shownData(query)} startsOpen={false} />
        </Section>
      )}
      <Section title={edits.length > 0 ? 'Confirmed data' : 'Data'}>
        <ValueTree label="data" value={state.data} onChange={write} />
      </Section>
      <Section title="Query">
        <ValueTree label="queryKey" value={query.queryKey} startsOpen={false} />
        <ValueTree label="state" value={state} startsOpen={false} />
        <ValueTree label="options" value={query.options} startsOpen={false} />
      </Section>
    </Details>
  )
}
