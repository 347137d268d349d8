/** @jsxRuntime classic */
/** @jsx h */
import { shownData, hasOverlay } from '../../../core/hooks.js'
import type { Query } from '../../../core/index.js'
import { formatClock, formatCount, formatKey, inNumericOrder } from '../formats.js'
import { useSession } from '../session.js'
import { preview } from '../values/preview.js'
import { Fragment, h, useMemo, useState } from '../vendor.js'
import { Status } from '../widgets/details.js'
import { useFilters } from '../widgets/filters.js'
import { IconButton } from '../widgets/icons.js'
import { Table, type Column } from '../widgets/table.js'
import { QueryDetails } from './query-details.js'
import { isSwitchedOff, queryStatuses, statusOf, type QueryStatus } from './query-status.js'

interface QueryRow {
  query: Query
  status: QueryStatus
}

const sortableKeys = new WeakMap<Query, string>()

function sortableKey(query: Query): string {
  let key = sortableKeys.get(query)
  if (key === undefined) {
    key = inNumericOrder(query.queryHash).replace(/]/g, ' ')
    sortableKeys.set(query, key)
  }
  return key
}

/** Memoised, since merely listing the keys of a huge object takes milliseconds. */
function DataPreview({ data }: { data: unknown }) {
  return <code>{useMemo(() => preview(data, 80), [data])}</code>
}

const columns: Column<QueryRow>[] = [
  {
    title: 'Key',
    width: 'minmax(120px, 3fr)',
    class: 'with-badges',
    sortBy: ({ query }) => sortableKey(query),
    cell: ({ query }) => (
      <Fragment>
        <code>{formatKey(query.queryKey)}</code>
        {query.state.status === 'error' && <span class="badge error">error</span>}
        {hasOverlay(query) && <span class="badge optimistic">optimistic</span>}
        {isSwitchedOff(query) && <span class="badge">disabled</span>}
        {query.isStatic() && <span class="badge">static</span>}
      </Fragment>
    ),
  },
  {
    title: 'Status',
    width: '88px',
    sortBy: ({ status }) => queryStatuses.indexOf(status),
    cell: ({ status }) => <Status name={status} />,
  },
  {
    title: 'Observers',
    width: '88px',
    class: 'number',
    sortBy: ({ query }) => query.getObserversCount(),
    cell: ({ query }) => formatCount(query.getObserversCount()),
  },
  {
    title: 'Updated',
    width: '80px',
    class: 'number minor',
    sortBy: ({ query }) => query.state.dataUpdatedAt,
    cell: ({ query }) => formatClock(query.state.dataUpdatedAt),
  },
  {
    title: 'Data',
    width: 'minmax(60px, 2fr)',
    class: 'minor muted',
    sortBy: ({ query }) => typeof query.state.data,
    cell: ({ query }) => query.state.data !== undefined && <DataPreview data={shownData(query)} />,
  },
]

export function QueriesTab({ queries }: { queries: Query[] }) {
  const { client, preferences, prefer } = useSession()
  const { hideDisabledQueries } = preferences
  const [selectedHash, select] = useState<string | number | undefined>(undefined)
  const listed = hideDisabledQueries ? queries.filter((query) => !isSwitchedOff(query)) : queries
  const { controls, shown } = useFilters({
    label: 'Filter queries',
    rows: listed.map((query) => ({ query, status: statusOf(query) })),
    textOf: ({ query }) => query.queryHash,
    tags: [...queryStatuses, 'error'],
    hasTag: ({ query, status }, tag) => tag === status || tag === query.state.status,
  })
  const selected = queries.find((query) => query.queryHash === selectedHash)

  return (
    <Fragment>
      <div class="toolbar">
        <IconButton
          icon="trash"
          label="Clear the query cache"
          onClick={() => client.getQueryCache().clear()}
        />
        {controls}
        <label class="check">
          <input
            type="checkbox"
            checked={hideDisabledQueries}
            onChange={() => prefer({ hideDisabledQueries: !hideDisabledQueries })}
          />
          Hide disabled
        </label>
      </div>
      <div class="split">
        <Table
          label="Queries"
          rows={shown}
          columns={columns}
          idOf={({ query }) => query.queryHash}
          initialSorting={{ title: 'Key', isDescending: false }}
          selectedId={selectedHash}
          onSelect={select}
        >
          {queries.length > 0
            ? 'No query matches the filter.'
            : 'The cache is empty. A query shows here once the app asks for it.'}
        </Table>
        {selected && (
          <QueryDetails key={selectedHash} query={selected} onClose={() => select(undefined)} />
        )}
      </div>
    </Fragment>
  )
}
