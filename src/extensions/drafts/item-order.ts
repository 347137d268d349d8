import type { ItemId, ItemIndex, Positions } from './item-index.js'
import { type DraftPath, valueAt, withValueAt } from './paths.js'

/** Whether the items that two lists both hold stand in the same order. */
export function haveSameOrder(ids: Iterable<ItemId>, other: Positions): boolean {
  let previous = -1
  for (const id of ids) {
    const position = other.get(id) ?? previous
    if (position < previous) return false
    previous = position
  }
  return true
}

/** The ids of `lead` in its order, with those that only `other` has after their neighbours there. */
export function weave(lead: Positions, other: Positions): ItemId[] {
  const extrasAfter = new Map<ItemId | undefined, ItemId[]>()
  let extras: ItemId[] = []
  extrasAfter.set(undefined, extras)
  for (const id of other.keys()) {
    if (lead.has(id)) extrasAfter.set(id, (extras = []))
    else extras.push(id)
  }

  const runs: ItemId[][] = []
  // Extras wait for the next shared item, so that what each side inserted stays in one piece.
  let waiting = extrasAfter.get(undefined)!
  for (const id of lead.keys()) {
    if (other.has(id)) {
      runs.push(waiting)
      waiting = extrasAfter.get(id)!
    }
    runs.push([id])
  }
  return [...runs, waiting].flat()
}

/** The items of `list` in the order of `model`. */
export function inOrderOf(model: unknown, list: unknown, index: ItemIndex): unknown[] {
  const ids = weave(index.positionsIn(model)!, index.positionsIn(list)!)
  return ids.map((id) => index.itemOf(list, id)).filter((item) => item !== undefined)
}

/** A change at the path of a list of rows is one of order. Each row's changes have their own. */
export function isOrderChange(before: unknown, after: unknown, index: ItemIndex): boolean {
  return !!index.positionsIn(before) && !!index.positionsIn(after)
}

/** A copy of `root` with what `source` has at `path`: the value, or for rows their order. */
export function withPartOf(
  source: unknown,
  root: unknown,
  path: DraftPath,
  index: ItemIndex,
): unknown {
  const [wanted, held] = [valueAt(source, path, index), valueAt(root, path, index)]
  const part = isOrderChange(held, wanted, index) ? inOrderOf(wanted, held, index) : wanted
  return withValueAt(root, path, part, index, source)
}
