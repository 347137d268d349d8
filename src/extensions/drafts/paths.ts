import { isPlainObject } from '../../core/toolkit.js'
import { ownField, putField } from '../common/own-fields.js'
import type { ItemId, ItemIndex } from './item-index.js'

/**
 * The way to a part of the data: a name for each field, and an id for each array item. Unlike a
 * position, an id still means the same item after a move or a deletion.
 */
export type DraftPath = ReadonlyArray<string | number>

export function childOf(parent: unknown, key: ItemId, index: ItemIndex): unknown {
  return isPlainObject(parent) ? ownField(parent, String(key)) : index.itemOf(parent, key)
}

export function valueAt(root: unknown, path: DraftPath, index: ItemIndex): unknown {
  return path.reduce((parent, key) => childOf(parent, key, index), root)
}

/** Whether `path` leads to `whole`, or to a part of it. */
export function isWithin(path: DraftPath, whole: DraftPath): boolean {
  return whole.every((key, depth) => key === path[depth])
}

/** Whether two values are compared part by part, and not as single values. */
export function haveMatchingParts(a: unknown, b: unknown, index: ItemIndex): boolean {
  return isPlainObject(a) ? isPlainObject(b) : !!(index.positionsIn(a) && index.positionsIn(b))
}

/**
 * A copy of `root` with `value` at `path`, or nothing there for `undefined`. An item that is put
 * back follows the neighbour that it has in `guide`.
 */
export function withValueAt(
  root: unknown,
  [key, ...rest]: DraftPath,
  value: unknown,
  index: ItemIndex,
  guide?: unknown,
): unknown {
  if (key === undefined) return value
  const old = childOf(root, key, index)
  const child = withValueAt(old, rest, value, index, childOf(guide, key, index))
  if (child === old) return root
  if (isPlainObject(root)) {
    const copy = { ...root }
    putField(copy, String(key), child)
    return copy
  }
  const positions = index.positionsIn(root)
  if (!positions) return root

  const copy = [...(root as unknown[])]
  const position = positions.get(key)
  if (position === undefined) {
    const ids = index.idsIn(guide)
    const before = ids.slice(0, ids.indexOf(key)).filter((id) => positions.has(id))
    copy.splice(before.length > 0 ? positions.get(before[before.length - 1]!)! + 1 : 0, 0, child)
  } else if (child === undefined) copy.splice(position, 1)
  else copy[position] = child
  return copy
}
