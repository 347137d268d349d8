/** @jsxRuntime classic */
/** @jsx h */
import { contextOf } from '../../../core/hooks.js'
import type { Mutation, Query } from '../../../core/index.js'
import { inspect } from '../../../extensions/common/inspection.js'
import { formatClock } from '../formats.js'
import { useSession } from '../session.js'
import { preview } from '../values/preview.js'
import { ValueTree } from '../values/value-tree.js'
import { Fragment, h } from '../vendor.js'
import { previewColumn, statusColumn } from '../widgets/columns.js'
import { Facts, Section, Status } from '../widgets/details.js'
import { IconButton } from '../widgets/icons.js'
import { ListView } from '../widgets/list-view.js'
import type { Column } from '../widgets/table.js'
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
  statusColumn(({ mutation }) => statusOf(mutation)),
  {
    title: 'Submitted',
    width: '92px',
    class: 'number',
    sortBy: ({ mutation }) => mutation.mutationId,
    cell: ({ mutation }) => formatClock(mutation.state.submittedAt),
  },
  previewColumn('Variables', ({ mutation }) => mutation.state.variables),
]

function hasTag({ mutation, edited }: MutationRow, tag: string): boolean {
  if (tag === 'optimistic') return edited.length > 0
  return tag === 'outbox' ? isInOutbox(mutation) : tag === statusOf(mutation)
}

function MutationDetails({ mutation, edited }: MutationRow) {
  const { state, options } = mutation
  const { idempotencyKey } = contextOf(mutation)
  return (
    <Fragment>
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
    </Fragment>
  )
}

export function MutationsTab({ mutations }: { mutations: Mutation[] }) {
  const { client } = useSession()
  const rows = new Map(
    mutations.map((mutation) => [mutation.mutationId, { mutation, edited: [] as Query[] }]),
  )
  for (const { mutation, query } of inspect(client, 'edits'))
    rows.get(mutation.mutationId)?.edited.push(query)

  // A write that is under way or waiting stays: dropping it could lose the user's work.
  function clearSettled() {
    for (const mutation of mutations) {
      if (mutation.state.status !== 'pending') client.getMutationCache().remove(mutation)
    }
  }

  return (
    <ListView
      nouns={['mutation', 'mutations']}
      rows={[...rows.values()]}
      columns={columns}
      initialSorting={{ title: 'Submitted', isDescending: true }}
      idOf={({ mutation }) => mutation.mutationId}
      titleOf={({ mutation }) => nameOf(mutation)}
      textOf={({ mutation }) => `${nameOf(mutation)} ${preview(mutation.state.variables)}`}
      tags={['pending', 'paused', 'success', 'error', 'optimistic', 'outbox']}
      hasTag={hasTag}
      tools={<IconButton icon="trash" label="Clear settled mutations" onClick={clearSettled} />}
      details={(row) => <MutationDetails {...row} />}
    >
      A mutation shows here from the call of mutate() until it is collected.
    </ListView>
  )
}
