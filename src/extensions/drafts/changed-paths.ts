import { isPlainObject } from '../../core/toolkit.js'
import { isEqual } from '../common/equality.js'
import { fieldNames, ownField } from '../common/own-fields.js'
import type { ItemId, ItemIndex } from './item-index.js'
import type { DraftPath } from './paths.js'
import { sharedRun } from './shared-run.js'

type Span = [start: number, end: number]

/** Where `mine` differs from `base`. A part that the two share is passed over without a look inside. */
export function changedPaths(
  base: unknown,
  mine: unknown,
  index: ItemIndex,
  path: DraftPath = [],
): DraftPath[] {
  if (base === mine) return []
  if (isPlainObject(base) && isPlainObject(mine)) {
    return fieldNames(mine, base).flatMap((name) =>
      changedPaths(ownField(base, name), ownField(mine, name), index, [...path, name]),
    )
  }
  const inItems =
    Array.isArray(base) && Array.isArray(mine) && changedItems(base, mine, index, path)
  return inItems || (isEqual(base, mine) ? [] : [path])
}

/**
 * Walks the two lists side by side, and asks for an id only where they part. Indexing `mine`
 * instead would cost every row on every keystroke. Gives `undefined` if an item lacks its own id.
 */
function changedItems(
  base: unknown[],
  mine: unknown[],
  index: ItemIndex,
  path: DraftPath,
): DraftPath[] | undefined {
  const positions = index.positionsIn(base)
  if (!positions) return undefined
  const paths: DraftPath[] = []
  const kept: Span[] = []
  const added = new Set<ItemId>()
  let isReordered = false
  let expected = 0

  for (let i = 0; i < mine.length;) {
    const count = sharedRun(base, expected, mine, i)
    if (count > 0) {
      kept.push([expected, (expected += count)])
      i += count
      continue
    }
    const item = mine[i++]
    const id = index.idOf(item)
    if (id === undefined || added.has(id)) return undefined
    const position = positions.get(id)
    if (position === undefined) {
      added.add(id)
      paths.push([...path, id])
      continue
    }
    for (const inner of changedPaths(base[position], item, index, [...path, id])) paths.push(inner)
    isReordered ||= position < expected
    kept.push([position, (expected = position + 1)])
  }

  const removed = itemsOutside(kept, base)?.map((item) => [...path, index.idOf(item)!])
  return removed && [...(isReordered ? [path] : []), ...paths, ...removed]
}

/** The items that no span covers; `undefined` if one is covered twice. */
function itemsOutside(spans: Span[], items: unknown[]): unknown[] | undefined {
  const gaps: unknown[][] = []
  let covered = 0
  for (const [start, end] of spans.sort(([a], [b]) => a - b)) {
    if (start < covered) return undefined
    gaps.push(items.slice(covered, start))
    covered = end
  }
  return [...gaps, items.slice(covered)].flat()
}
