/** @jsxRuntime classic */
/** @jsx h */
import { Fragment, h, useState, type ComponentChildren } from '../vendor.js'
import { Details } from './details.js'
import { useFilters } from './filters.js'
import { Table, type Column, type Sorting } from './table.js'

interface ListViewProps<Row> {
  /** What a row is, in lower case: `['draft', 'drafts']`. */
  nouns: [one: string, many: string]
  rows: Row[]
  columns: Column<Row>[]
  /** By default, the first column ascending. */
  initialSorting?: Sorting
  idOf: (row: Row) => string | number
  titleOf: (row: Row) => string
  /** What the filter searches. By default, the title. */
  textOf?: (row: Row) => string
  tags?: readonly string[]
  hasTag?: (row: Row, tag: string) => boolean
  details: (row: Row) => ComponentChildren
  /** Buttons that go before the filter. */
  tools?: ComponentChildren
  /** One line that says what would fill an empty list. */
  children: ComponentChildren
}

const capitalised = (text: string) => text[0]!.toUpperCase() + text.slice(1)

/** A filter, a table, and the details of its selected row. */
export function ListView<Row>(props: ListViewProps<Row>) {
  const { rows, columns, idOf, titleOf, textOf = titleOf, tags = [], hasTag = () => false } = props
  const [one, many] = props.nouns
  const [selectedId, select] = useState<string | number | undefined>(undefined)
  const { controls, shown } = useFilters({ label: `Filter ${many}`, rows, textOf, tags, hasTag })
  const selected = rows.find((row) => idOf(row) === selectedId)
  return (
    <Fragment>
      <div class="toolbar">
        {props.tools}
        {controls}
      </div>
      <div class="split">
        <Table
          label={capitalised(many)}
          rows={shown}
          columns={columns}
          idOf={idOf}
          initialSorting={props.initialSorting ?? { title: columns[0]!.title, isDescending: false }}
          selectedId={selectedId}
          onSelect={select}
        >
          {rows.length > 0 ? `No ${one} matches the filter.` : props.children}
        </Table>
        {selected && (
          <Details
            key={selectedId}
            label={`${capitalised(one)} details`}
            title={titleOf(selected)}
            onClose={() => select(undefined)}
          >
            {props.details(selected)}
          </Details>
        )}
      </div>
    </Fragment>
  )
}
