/** @jsxRuntime classic */
/** @jsx h */
import { shownData } from '../../../core/hooks.js'
import type { InspectedEdit } from '../../../extensions/common/inspection.js'
import { formatClock, formatKey } from '../formats.js'
import { nameOf, statusOf } from '../mutations/mutation-facts.js'
import { preview } from '../values/preview.js'
import { ValueTree } from '../values/value-tree.js'
import { Fragment, h } from '../vendor.js'
import { codeColumn, previewColumn, statusColumn } from '../widgets/columns.js'
import { Facts, Section, Status } from '../widgets/details.js'
import { ListView } from '../widgets/list-view.js'
import type { Column } from '../widgets/table.js'

const keyOf = ({ query }: InspectedEdit) => formatKey(query.queryKey)

const columns: Column<InspectedEdit>[] = [
  codeColumn('Query', keyOf),
  codeColumn('Mutation', ({ mutation }) => nameOf(mutation)),
  statusColumn(({ mutation }) => statusOf(mutation)),
  previewColumn('Variables', ({ mutation }) => mutation.state.variables),
]

function EditDetails({ mutation, query }: InspectedEdit) {
  return (
    <Fragment>
      <Facts
        facts={{
          Mutation: <code>{nameOf(mutation)}</code>,
          Status: <Status name={statusOf(mutation)} />,
          Submitted: formatClock(mutation.state.submittedAt),
        }}
      />
      <Section title="Request">
        <ValueTree label="variables" value={mutation.state.variables} />
      </Section>
      <Section title="On screen, with all pending edits">
        <ValueTree label="shown" value={shownData(query)} />
      </Section>
      <Section title="Confirmed by the server">
        <ValueTree label="data" value={query.state.data} />
      </Section>
    </Fragment>
  )
}

export function EditsTab({ edits }: { edits: InspectedEdit[] }) {
  return (
    <ListView
      nouns={['edit', 'edits']}
      rows={edits}
      columns={columns}
      idOf={({ mutation, query }) => `${mutation.mutationId} ${query.queryHash}`}
      titleOf={keyOf}
      textOf={({ mutation, query }) =>
        `${query.queryHash} ${nameOf(mutation)} ${preview(mutation.state.variables)}`
      }
      tags={['pending', 'paused']}
      hasTag={({ mutation }, tag) => statusOf(mutation) === tag}
      details={(edit) => <EditDetails {...edit} />}
    >
      The edits of an optimistic() mutation show here until the server answers.
    </ListView>
  )
}
