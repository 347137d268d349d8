import { isEqual } from '../common/equality.js'
import type { DraftConflict } from './conflicts.js'
import type { ItemId } from './item-index.js'
import type { DraftPath } from './paths.js'

type SingleValue =
  | string
  | number
  | boolean
  | bigint
  | Date
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | ((...args: never[]) => unknown)

/** The conflict at `Path`, and those within it. Below a depth that forms keep within, any. */
type ConflictsFrom<Value, Path extends DraftPath> = unknown extends Value
  ? DraftConflict<unknown, readonly [...Path, ...DraftPath]>
  : Path['length'] extends 5
    ? DraftConflict<unknown, readonly [...Path, ...DraftPath]>
    : DraftConflict<Value, Path> | ConflictsWithin<Value, Path>

type ConflictsWithin<Value, Path extends DraftPath> = Value extends SingleValue
  ? never
  : Value extends ReadonlyArray<infer Item>
    ? [Exclude<Item, SingleValue>] extends [never]
      ? never
      : ConflictsFrom<Item, readonly [...Path, ItemId]>
    : Value extends object
      ? {
          [Name in keyof Value & ItemId]: ConflictsFrom<Value[Name], readonly [...Path, `${Name}`]>
        }[keyof Value & ItemId]
      : never

/** Any conflict that `Data` can have: each path with the type of the values at it. */
export type ConflictIn<Data> = DraftConflict &
  (unknown extends Data ? unknown : ConflictsFrom<Data, readonly []>)

type ConflictsAt<Conflict, Path> =
  Conflict extends DraftConflict<unknown, infer Own> ? (Path extends Own ? Conflict : never) : never

/**
 * The conflict at a path, with the type of the values there.
 *
 * @example
 * conflictAt(draft.conflicts, ['title'])?.theirs
 */
export function conflictAt<Conflict extends DraftConflict, const Path extends Conflict['path']>(
  conflicts: readonly Conflict[],
  path: Path,
): ConflictsAt<Conflict, Path> | undefined {
  return conflicts.find((conflict) => isEqual(conflict.path, path)) as never
}
