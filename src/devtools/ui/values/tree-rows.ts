import { isCopyable } from './editing.js'
import { partsOf, type Parts, type Slot } from './parts.js'
import { atomText, preview } from './preview.js'

export interface TreeRow {
  id: string
  parentId: string | undefined
  level: number
  label: string
  text: string
  /** The value's type, `circular`, or `range` for a row that stands for many parts. */
  kind: string
  value: unknown
  /** Absent where the value cannot be changed. */
  path: Slot[] | undefined
  /** Absent where there is nothing to open. */
  isOpen: boolean | undefined
}

/** Opening a row adds at most this many: longer lists are split into ranges. */
const rowsAtOnce = 100

export const rootId = ''

function kindOf(value: unknown): string {
  if (value == null) return 'nothing'
  if (value instanceof Date) return 'date'
  return value instanceof Error ? 'error' : typeof value
}

function textOf(value: unknown): string {
  return atomText(value) ?? (Array.isArray(value) ? `(${value.length}) ` : '') + preview(value)
}

/** The rows on show: the root, and the parts of whatever is open. */
export function treeRows(label: string, root: unknown, openIds: Set<string>): TreeRow[] {
  const rows: TreeRow[] = []
  const ancestors = new Set<unknown>()

  function addValue(place: Omit<TreeRow, 'text' | 'kind' | 'isOpen'>) {
    const { value, id } = place
    if (ancestors.has(value)) {
      rows.push({ ...place, kind: 'circular', text: '[Circular]', isOpen: undefined })
      return
    }
    const parts = partsOf(value)
    const isOpen = parts?.count ? openIds.has(id) : undefined
    const row = { ...place, kind: kindOf(value), text: textOf(value), isOpen }
    rows.push(row)
    if (!parts || !isOpen) return
    ancestors.add(value)
    addParts(row, row, parts, 0, parts.count)
    ancestors.delete(value)
  }

  function addParts(owner: TreeRow, parent: TreeRow, parts: Parts, from: number, to: number) {
    let step = 1
    while ((to - from) / step > rowsAtOnce) step *= rowsAtOnce
    const under = { parentId: parent.id, level: parent.level + 1 }
    const ownerPath = isCopyable(owner.value) ? owner.path : undefined
    for (let index = from; index < to; index += step) {
      if (step === 1) {
        const { slot, label, value } = parts.at(index)
        const path = ownerPath && [...ownerPath, slot]
        addValue({ ...under, id: `${owner.id}/${JSON.stringify(slot)}`, label, value, path })
        continue
      }
      const end = Math.min(index + step, to)
      const id = `${parent.id}/from ${index}`
      const range: TreeRow = {
        ...under,
        id,
        label: `[${index} … ${end - 1}]`,
        text: '',
        kind: 'range',
        value: undefined,
        path: undefined,
        isOpen: openIds.has(id),
      }
      rows.push(range)
      if (range.isOpen) addParts(owner, range, parts, index, end)
    }
  }

  addValue({ id: rootId, parentId: undefined, level: 1, label, value: root, path: [] })
  return rows
}
