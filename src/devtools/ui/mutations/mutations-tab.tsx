/** @jsxRuntime classic */
/** @jsx h */
import { contextOf } from '../../../core/hooks.js'
import type { Mutation, Query } from '../../../core/index.js'
import { inspect } from '../../../extensions/common/inspection.js'
import { formatClock } from '../formats.js'
import { useSession } from '../session.js'
import { preview } from '../values/preview.js'
import { ValueTree } from '../values/value-tree.js'
import { Fragment, h, useState } from '../vendor.js'
import { Details, Facts, Section, Status } from '../widgets/details.js'
import { useFilters } from '../widgets/filters.js'
import { IconButton } from '../widgets/icons.js'
import { Table, type Column } from '../widgets/table.js'
import { isInOutbox, nameOf, outboxStateOf, statusOf } from './mutation-facts.js'

interface MutationRow {
  mutation: Mutation
  /** The queries that show an optimistic edit of this mutation. */
  edited: Query[]
}

const columns: Column<MutationRow>[] = [
  {
    title: 'Key',
    width: 'minmax(120px, 2fr)',
    class: 'with-badges',
    sortBy: ({ mutation }) => nameOf(mutation),
    cell: ({ mutation, edited }) => (
      <Fragment>
        <code>{nameOf(mutation)}</code>
        {edited.length > 0 && <span class="badge optimistic">optimistic</span>}
        {isInOutbox(mutation) && <span class="badge outbox">outbox</span>}
      </Fragment>
    ),
  },
  {
    title: 'Status',
    width: '88px',
    sortBy: ({ mutation }) => statusOf(mutation),
    cell: ({ mutation }) => <Status name={statusOf(mutation)} />,
  },
  {
    title: 'Submitted',
    width: '92px',
    class: 'number',
    sortBy: ({ mutation }) => mutation.mutationId,
    cell: ({ mutation }) => formatClock(mutation.state.submittedAt),
  },
  {
    title: 'Variables',
    width: 'minmax(60px, 3fr)',
    class: 'minor muted',
    sortBy: ({ mutation }) => preview(mutation.state.variables),
    cell: ({ mutation }) => <code>{preview(mutation.state.variables)}</code>,
  },
]

function hasTag({ mutation, edited }: MutationRow, tag: string): boolean {
  if (tag === 'optimistic') return edited.length > 0
  return tag === 'outbox' ? isInOutbox(mutation) : tag === statusOf(mutation)
}

function MutationDetails({ mutation, edited, onClose }: MutationRow & { onClose: () => void }) {
  const { state, options } = mutation
  const { idempotencyKey } = contextOf(mutation)
  return (
    <Details label="Mutation details" title={nameOf(mutation)} onClose={onClose}>
      <Facts
        facts={{
          Status: <Status name={statusOf(mutation)} />,
          Submitted: formatClock(state.submittedAt),
          Scope: options.scope?.id,
          Failures: state.failureCount || undefined,
          Outbox: outboxStateOf(mutation),
          'Idempotency key': idempotencyKey && <code>{idempotencyKey}</code>,
        }}
      />
      {edited.length > 0 && (
        <Section title="Optimistic edits">
          <ValueTree label="queries" value={edited.map((query) => query.queryKey)} />
        </Section>
      )}
      <Section title="Request">
        <ValueTree label="variables" value={state.variables} />
        <ValueTree label="context" value={state.context} startsOpen={false} />
      </Section>
      <Section title="Reply">
        {state.error == null ? (
          <ValueTree label="data" value={state.data} />
        ) : (
          <ValueTree label="error" value={state.error} />
        )}
      </Section>
      <Section title="Mutation">
        <ValueTree label="state" value={state} startsOpen={false} />
        <ValueTree label="options" value={options} startsOpen={false} />
      </Section>
    </Details>
  )
}

export function MutationsTab({ mutations }: { mutations: Mutation[] }) {
  const { client } = useSession()
  const [selectedId, select] = useState<string | number | undefined>(undefined)
  const rows = new Map(
    mutations.map((mutation) => [mutation.mutationId, { mutation, edited: [] as Query[] }]),
  )
  for (const { mutation, query } of inspect(client, 'edits'))
    rows.get(mutation.mutationId)?.edited.push(query)
  const { controls, shown } = useFilters<MutationRow>({
    label: 'Filter mutations',
    rows: [...rows.values()],
    textOf: ({ mutation }) => `${nameOf(mutation)} ${preview(mutation.state.variables)}`,
    tags: ['pending', 'paused', 'success', 'error', 'optimistic', 'outbox'],
    hasTag,
  })
  const selected = rows.get(Number(selectedId))

  // A write that is under way or waiting stays: dropping it could lose the user's work.
  function clearSettled() {
    for (const mutation of mutations) {
      if (mutation.state.status !== 'pending') client.getMutationCache().remove(mutation)
    }
  }

  return (
    <Fragment>
      <div class="toolbar">
        <IconButton icon="trash" label="Clear settled mutations" onClick={clearSettled} />
        {controls}
      </div>
      <div class="split">
        <Table
          label="Mutations"
          rows={shown}
          columns={columns}
          idOf={({ mutation }) => mutation.mutationId}
          initialSorting={{ title: 'Submitted', isDescending: true }}
          selectedId={selectedId}
          onSelect={select}
        >
          {mutations.length > 0 ? 'No mutation matches the filter.' : 'No mutation has run yet.'}
        </Table>
        {selected && (
          <MutationDetails key={selectedId} {...selected} onClose={() => select(undefined)} />
        )}
      </div>
    </Fragment>
  )
}
