import { isEqual } from '../common/equality.js'
import type { ItemIndex } from './item-index.js'
import { haveSameOrder } from './item-order.js'
import type { Clash } from './merge.js'
import { childOf, type DraftPath, haveMatchingParts, withValueAt } from './paths.js'

/** One value that was changed both here and on the server. A side that lacks it is `undefined`. */
export interface DraftConflict<Value = unknown, Path extends DraftPath = DraftPath> {
  /** Where the conflict is. An array's item is named by its identity, not its position. */
  path: Path
  /** What both sides started from. */
  base: Value | undefined
  /** The user's value, or `undefined` if the user deleted it. */
  mine: Value | undefined
  /** The server's value, or `undefined` if the server deleted it. */
  theirs: Value | undefined
}

/** `save()` was called while conflicts stand. Nothing was sent. */
export class DraftConflictError extends Error {
  override readonly name = 'DraftConflictError'
  readonly conflicts: readonly DraftConflict[]

  constructor(conflicts: readonly DraftConflict[]) {
    const paths = conflicts.map(({ path }) => JSON.stringify(path)).join(', ')
    super(
      `The draft cannot be saved, because the server has also changed ${paths}. ` +
        "Call resolve(path, 'mine' or 'theirs') for each conflict first.",
    )
    this.conflicts = conflicts
  }
}

/** Those of the clashes that still stand between these two values, each listed once. */
export function standingClashes(
  clashes: Clash[],
  mine: unknown,
  theirs: unknown,
  index: ItemIndex,
): Clash[] {
  const standing = outermost(clashes).flatMap((clash) => review(clash, mine, theirs, index) ?? [])
  return outermost(standing)
}

/** Drops a clash that lies inside another. Of two at one path the older knows the true base. */
function outermost(clashes: Clash[]): Clash[] {
  const byPath = new Map<string, Clash>()
  for (const clash of clashes) {
    const key = JSON.stringify(clash.path)
    const older = byPath.get(key)
    if (!older || (older.isOrder && !clash.isOrder)) byPath.set(key, clash)
  }
  const coversItsParts = (path: DraftPath): boolean => {
    const clash = byPath.get(JSON.stringify(path))
    return !!clash && !clash.isOrder
  }
  return [...byPath.values()].filter(
    ({ path }) => !path.some((_, depth) => coversItsParts(path.slice(0, depth))),
  )
}

/** A clash ends when the sides agree, or the server takes its change back. */
function review(clash: Clash, mine: unknown, theirs: unknown, index: ItemIndex): Clash | undefined {
  const { path, base, isOrder } = clash
  let depth = 0
  for (; depth < path.length && haveMatchingParts(mine, theirs, index); depth++) {
    mine = childOf(mine, path[depth]!, index)
    theirs = childOf(theirs, path[depth]!, index)
  }
  if (isEqual(mine, theirs)) return undefined

  if (depth < path.length) {
    // What held the value is gone on one side, so the choice is now about all of that.
    const whole = withValueAt(theirs, path.slice(depth), base, index)
    return { path: path.slice(0, depth), base: whole }
  }
  if (isOrder && Array.isArray(mine) && haveMatchingParts(mine, theirs, index)) {
    const isTheirOrder = (list: unknown): boolean =>
      haveSameOrder(index.idsIn(list), index.positionsIn(theirs)!)
    return isTheirOrder(mine) || isTheirOrder(base) ? undefined : clash
  }
  return isEqual(base, theirs) ? undefined : { path, base }
}
