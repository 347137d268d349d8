/** @jsxRuntime classic */
/** @jsx h */
import { formatCount } from '../formats.js'
import { preview } from '../values/preview.js'
import { h } from '../vendor.js'
import { Status } from './details.js'
import type { Column } from './table.js'

export function codeColumn<Row>(title: string, textOf: (row: Row) => string): Column<Row> {
  return {
    title,
    width: 'minmax(128px, 3fr)',
    sortBy: textOf,
    cell: (row) => <code>{textOf(row)}</code>,
  }
}

export function statusColumn<Row>(statusOf: (row: Row) => string): Column<Row> {
  return {
    title: 'Status',
    width: '100px',
    sortBy: statusOf,
    cell: (row) => <Status name={statusOf(row)} />,
  }
}

export function countColumn<Row>(title: string, countOf: (row: Row) => number): Column<Row> {
  return {
    title,
    width: 'minmax(60px, 84px)',
    class: 'number',
    sortBy: countOf,
    cell: (row) => formatCount(countOf(row)),
  }
}

/** The first line of a value. A narrow panel leaves it to the details. */
export function previewColumn<Row>(title: string, valueOf: (row: Row) => unknown): Column<Row> {
  const textOf = (row: Row) => (valueOf(row) === undefined ? '' : preview(valueOf(row)))
  return { ...codeColumn(title, textOf), width: 'minmax(60px, 4fr)', class: 'minor muted' }
}
