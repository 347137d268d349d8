import { isPlainObject } from '../../core/toolkit.js'
import { ownField, putField } from '../common/own-fields.js'
import type { Edits } from './edits.js'
import type { ItemIndex } from './item-index.js'
import { type DraftPath, isWithin } from './paths.js'
import { sharedRun } from './shared-run.js'

/** An edit of more rows than this is no keystroke, and is kept whole. */
const MOST_ROWS = 10

type Pair = [before: unknown, after: unknown]

/**
 * The values before and after an edit, in which each list that was only edited in place is cut down
 * to the edited rows. Whole, each keystroke would leave a copy of a long list in the history.
 */
export function withEditedRowsOnly(previous: Edits, next: Edits, index: ItemIndex): Pair {
  const modified = [...previous.modifiedPaths, ...next.modifiedPaths]

  function cut(before: unknown, after: unknown, path: DraftPath): Pair {
    // A part that is modified as a whole may be a list whose items have no ids.
    if (before === after || modified.some((whole) => isWithin(path, whole))) return [before, after]
    if (Array.isArray(before) && Array.isArray(after)) return cutRows(before, after, path)
    if (!isPlainObject(before) || !isPlainObject(after)) return [before, after]
    let copies: [typeof before, typeof after] | undefined
    for (const name of Object.keys(after)) {
      const [from, to] = cut(ownField(before, name), after[name], [...path, name])
      if (to === after[name]) continue
      copies ??= [{ ...before }, { ...after }]
      putField(copies[0], name, from)
      putField(copies[1], name, to)
    }
    return copies ?? [before, after]
  }

  function cutRows(before: unknown[], after: unknown[], path: DraftPath): Pair {
    if (before.length !== after.length) return [before, after]
    const edited: Pair[] = []
    for (let i = sharedRun(before, 0, after, 0); i < after.length;) {
      const id = index.idOf(after[i])
      const isInPlace = id !== undefined && id === index.idOf(before[i])
      if (!isInPlace || edited.length === MOST_ROWS) return [before, after]
      edited.push(cut(before[i], after[i], [...path, id]))
      i += 1 + sharedRun(before, i + 1, after, i + 1)
    }
    return [edited.map(([from]) => from), edited.map(([, to]) => to)]
  }

  return cut(previous.mine, next.mine, [])
}
