/** @jsxRuntime classic */
/** @jsx h */
import { shownData } from '../../../core/hooks.js'
import type { InspectedConnection } from '../../../extensions/common/inspection.js'
import { formatCount, formatKey } from '../formats.js'
import { ValueTree } from '../values/value-tree.js'
import { Fragment, h } from '../vendor.js'
import { codeColumn, countColumn, previewColumn, statusColumn } from '../widgets/columns.js'
import { Facts, Section, Status } from '../widgets/details.js'
import { ListView } from '../widgets/list-view.js'
import type { Column } from '../widgets/table.js'

const keyOf = ({ query }: InspectedConnection) => formatKey(query.queryKey)

const columns: Column<InspectedConnection>[] = [
  codeColumn('Key', keyOf),
  statusColumn(({ status }) => status),
  countColumn('Updates', ({ eventCount }) => eventCount),
  previewColumn('Last failure', ({ error }) => error),
]

function ConnectionDetails({ connection }: { connection: InspectedConnection }) {
  const { query, status, error, eventCount, isHeldHere } = connection
  return (
    <Fragment>
      <Facts
        facts={{
          Status: <Status name={status} />,
          Updates: formatCount(eventCount),
          Observers: formatCount(query.getObserversCount()),
          'Connected by': isHeldHere ? 'this tab' : 'another tab',
        }}
      />
      {error !== undefined && (
        <Section title="Last failure">
          <ValueTree label="error" value={error} startsOpen={false} />
        </Section>
      )}
      <Section title="Data">
        <ValueTree label="data" value={shownData(query)} />
      </Section>
    </Fragment>
  )
}

export function LiveTab({ connections }: { connections: InspectedConnection[] }) {
  return (
    <ListView
      nouns={['connection', 'connections']}
      rows={connections}
      columns={columns}
      idOf={({ query }) => query.queryHash}
      titleOf={keyOf}
      tags={['connecting', 'open', 'retrying']}
      hasTag={({ status }, tag) => status === tag}
      details={(connection) => <ConnectionDetails connection={connection} />}
    >
      A query made with live() shows its connection here while a component uses it.
    </ListView>
  )
}
