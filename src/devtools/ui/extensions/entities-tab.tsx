/** @jsxRuntime classic */
/** @jsx h */
import type { AnyQuery } from '../../../core/hooks.js'
import { inspect, type InspectedEntities } from '../../../extensions/common/inspection.js'
import { inNumericOrder } from '../formats.js'
import { useSession } from '../session.js'
import { ValueTree } from '../values/value-tree.js'
import { Fragment, h } from '../vendor.js'
import { codeColumn, countColumn, previewColumn } from '../widgets/columns.js'
import { Section } from '../widgets/details.js'
import { ListView } from '../widgets/list-view.js'
import type { Column } from '../widgets/table.js'

interface Entity {
  id: string
  rowId: string
  holders: ReadonlySet<AnyQuery>
  source: InspectedEntities
}

const fieldsOf = ({ id, source }: Entity) => source.get(id)

const columns: Column<Entity>[] = [
  { ...codeColumn('Id', ({ id }) => id), sortBy: ({ id }) => inNumericOrder(id) },
  countColumn('Queries', ({ holders }) => holders.size),
  { ...previewColumn('Fields', fieldsOf), class: 'muted' },
]

export function EntitiesTab() {
  const entities = inspect(useSession().client, 'entities').flatMap((source, index) =>
    Array.from(source.holders, ([id, holders]) => ({
      id,
      rowId: `${index} ${id}`,
      holders,
      source,
    })),
  )
  return (
    <ListView
      nouns={['entity', 'entities']}
      rows={entities}
      columns={columns}
      idOf={({ rowId }) => rowId}
      titleOf={({ id }) => id}
      details={(entity) => (
        <Fragment>
          <Section title="Newest value of each field">
            <ValueTree label="fields" value={fieldsOf(entity)} />
          </Section>
          <Section title="Held by">
            <ValueTree label="queries" value={Array.from(entity.holders, (it) => it.queryKey)} />
          </Section>
        </Fragment>
      )}
    >
      Once syncEntities() runs, each object that it identifies in the cache shows here.
    </ListView>
  )
}
