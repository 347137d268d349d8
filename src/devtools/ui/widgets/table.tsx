/** @jsxRuntime classic */
/** @jsx h */
import {
  h,
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type ComponentChildren,
} from '../vendor.js'

export interface Column<Row> {
  title: string
  /** A CSS grid track. */
  width: string
  /** `number` aligns to the right; `minor` is hidden in a narrow panel. */
  class?: string
  heading?: ComponentChildren
  /** What the column counts, in a sentence. */
  hint?: string
  cell: (row: Row) => ComponentChildren
  sortBy: (row: Row) => string | number
}

export interface Sorting {
  title: string
  isDescending: boolean
}

interface TableProps<Row> {
  label: string
  rows: Row[]
  columns: Column<Row>[]
  idOf: (row: Row) => string | number
  initialSorting: Sorting
  /** Keeps new last rows in view once the user has scrolled to the end, as a log does. */
  followsEnd?: boolean
  selectedId?: string | number
  onSelect: (id: string | number | undefined) => void
  /** Shown when there are no rows. */
  children: ComponentChildren
}

export const rowHeight = 24
const spareRows = 6
const narrowWidth = 600

function sorted<Row>(rows: Row[], columns: Column<Row>[], { title, isDescending }: Sorting): Row[] {
  const { sortBy } = columns.find((column) => column.title === title)!
  const sign = isDescending ? -1 : 1
  return rows
    .map((row) => ({ row, rank: sortBy(row) }))
    .sort((a, b) => (a.rank < b.rank ? -sign : a.rank > b.rank ? sign : 0))
    .map(({ row }) => row)
}

function useViewport() {
  const scroller = useRef<HTMLDivElement>(null)
  const [viewport, setViewport] = useState({ top: 0, height: 0, width: 0 })
  function measure() {
    const { scrollTop: top, clientHeight: height, clientWidth: width } = scroller.current!
    setViewport({ top, height, width })
  }
  useLayoutEffect(() => {
    measure()
    const Observer = scroller.current!.ownerDocument.defaultView?.ResizeObserver
    const observer = Observer && new Observer(measure)
    observer?.observe(scroller.current!)
    return () => observer?.disconnect()
  }, [])
  return { scroller, viewport, measure }
}

/** A sortable grid that has elements only for the rows in view. */
export function Table<Row>(props: TableProps<Row>) {
  const { idOf, selectedId, onSelect } = props
  const gridId = useId()
  const [sorting, setSorting] = useState(props.initialSorting)
  const { scroller, viewport, measure } = useViewport()
  // Scrolling renders with the same props, and must not sort again.
  const rows = useMemo(() => sorted(props.rows, props.columns, sorting), [props.rows, sorting])

  const isNarrow = viewport.width > 0 && viewport.width < narrowWidth
  const columns = props.columns.filter((column) => !(isNarrow && column.class?.includes('minor')))
  const gridTemplateColumns = columns.map((column) => column.width).join(' ')
  const rowsInView = Math.ceil(viewport.height / rowHeight)
  const topRow = Math.min(Math.floor(viewport.top / rowHeight), rows.length - rowsInView)
  const first = Math.max(0, topRow - spareRows)
  const shown = rows.slice(first, first + rowsInView + 2 * spareRows)
  const selectedOffset = shown.findIndex((row) => idOf(row) === selectedId)

  const lastCount = useRef(rows.length)
  useLayoutEffect(() => {
    const wasAtEnd =
      viewport.top > 0 && viewport.top + viewport.height > lastCount.current * rowHeight
    if (props.followsEnd && wasAtEnd) scroller.current!.scrollTop = rows.length * rowHeight
    lastCount.current = rows.length
  }, [rows.length])

  // Another pane may select a row, or take the room in which it showed.
  useLayoutEffect(() => {
    const index = rows.findIndex((row) => idOf(row) === selectedId)
    if (index >= 0) reveal(index)
  }, [selectedId, viewport.height])

  function reveal(index: number) {
    const { scrollTop, clientHeight } = scroller.current!
    const lowest = (index + 2) * rowHeight - clientHeight
    scroller.current!.scrollTop = Math.min(Math.max(scrollTop, lowest), index * rowHeight)
    measure()
  }

  function onKeyDown(event: KeyboardEvent) {
    const current = rows.findIndex((row) => idOf(row) === selectedId)
    if (event.key === 'Escape' && current >= 0) {
      event.stopPropagation()
      onSelect(undefined)
    }
    if (event.target !== scroller.current || rows.length === 0) return
    const targets: Record<string, number> = {
      ArrowDown: current + 1,
      ArrowUp: current - 1,
      PageDown: current + rowsInView - 2,
      PageUp: current - rowsInView + 2,
      Home: 0,
      End: rows.length - 1,
      Enter: current,
    }
    if (!Object.hasOwn(targets, event.key)) return
    event.preventDefault()
    const index = Math.max(0, Math.min(targets[event.key]!, rows.length - 1))
    onSelect(idOf(rows[index]!))
    reveal(index)
  }

  function header({ title, heading, hint, class: style }: Column<Row>) {
    const isSorted = title === sorting.title
    const order = sorting.isDescending ? 'descending' : 'ascending'
    return (
      <div key={title} role="columnheader" class={style} aria-sort={isSorted ? order : undefined}>
        <button
          title={hint}
          onClick={() => setSorting({ title, isDescending: isSorted && !sorting.isDescending })}
        >
          {heading ?? title}
        </button>
      </div>
    )
  }

  return (
    <div class="table">
      <div class="column-lines" style={{ gridTemplateColumns, width: `${viewport.width}px` }}>
        {columns.map(({ title }) => (
          <div key={title} />
        ))}
      </div>
      <div
        ref={scroller}
        role="grid"
        tabIndex={0}
        aria-label={props.label}
        aria-rowcount={rows.length + 1}
        aria-activedescendant={
          selectedOffset < 0 ? undefined : `${gridId}-${first + selectedOffset}`
        }
        onScroll={measure}
        onKeyDown={onKeyDown}
      >
        <div role="row" class="head" aria-rowindex={1} style={{ gridTemplateColumns }}>
          {columns.map(header)}
        </div>
        <div
          role="rowgroup"
          style={{ height: `${rows.length * rowHeight}px`, paddingTop: `${first * rowHeight}px` }}
        >
          {shown.map((row, offset) => (
            <div
              key={idOf(row)}
              id={`${gridId}-${first + offset}`}
              role="row"
              class={(first + offset) % 2 ? 'striped' : undefined}
              aria-rowindex={first + offset + 2}
              aria-selected={offset === selectedOffset}
              style={{ gridTemplateColumns }}
              onClick={() => onSelect(idOf(row))}
            >
              {columns.map((column) => (
                <div key={column.title} role="gridcell" class={column.class}>
                  {column.cell(row)}
                </div>
              ))}
            </div>
          ))}
        </div>
      </div>
      {rows.length === 0 && <p class="empty">{props.children}</p>}
    </div>
  )
}
