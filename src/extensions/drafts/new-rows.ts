// A row that was saved with a made-up id, or with none, comes back with the server's.
import { isPlainObject } from '../../core/toolkit.js'
import { isEqual } from '../common/equality.js'
import { fieldNames, type Fields, ownField, putField } from '../common/own-fields.js'
import { isTempId, type RealIds, replaceIds, tempIdsIn } from '../common/real-ids.js'
import type { ItemId, ItemIndex } from './item-index.js'
import { childOf } from './paths.js'
import { differInSpacingOrCase } from './tidying.js'

/** Gives the new rows their real ids, in any version of the value. What has none is not copied. */
export type Rename = (value: unknown) => unknown

export const renameNothing: Rename = (value) => value

/** How well two rows go together. 0 rules them out. */
type Score = (from: Fields, to: Fields) => number

/**
 * Finds the rows of `sent`, an edit of `before`, that `stored` holds under other ids. A reply is
 * known to hold the save, so the likeliest row will do. In other data a row has to match in full.
 */
export function findNewIds(
  { before, value: sent }: { before: unknown; value: unknown },
  stored: unknown,
  index: ItemIndex,
  { isReply }: { isReply: boolean },
): { rename: Rename; realIds: RealIds } {
  const realIds: Record<string, ItemId> = {}

  function plan(before: unknown, sent: unknown, stored: unknown): Rename | undefined {
    if (sent === stored || sent === before) return undefined
    if (isPlainObject(sent) && isPlainObject(stored)) return planFields(before, sent, stored)
    const areRows = Array.isArray(sent) && index.positionsIn(stored)
    return areRows ? planRows(before, sent, stored as Fields[]) : undefined
  }

  function planFields(
    before: unknown,
    sent: Fields,
    stored: Fields,
    idNames: string[] = [],
  ): Rename | undefined {
    const renames = new Map<string, Rename>()
    for (const name of Object.keys(sent)) {
      const inner = plan(childOf(before, name, index), sent[name], ownField(stored, name))
      if (inner) renames.set(name, inner)
    }
    for (const name of idNames) renames.set(name, () => ownField(stored, name))
    if (renames.size === 0) return undefined
    return (object) => {
      if (!isPlainObject(object)) return object
      let copy: Fields | undefined
      for (const [name, rename] of renames) {
        const part = rename(ownField(object, name))
        if (part !== ownField(object, name)) putField((copy ??= { ...object }), name, part)
      }
      return copy ?? object
    }
  }

  function planRows(before: unknown, sent: unknown[], stored: Fields[]): Rename | undefined {
    const earlier = (row: unknown): unknown => index.itemOf(before, index.idOf(row)!)
    const asStored: Score = (row, candidate) => {
      if (earlier(candidate)) return 0
      if (isRowStoredAs(row, candidate, index, true)) return Number.MAX_SAFE_INTEGER
      if (!isReply || earlier(row)) return 0
      // With no row more or less, one that is nothing like it can still only be that row.
      return likeness(row, candidate) + Number(sent.length === stored.length)
    }
    const renames = new Map<number, Rename>()
    for (const [from, to] of pairRows(sent, stored, index, asStored)) {
      const [row, real] = [sent[from] as Fields, stored[to]!]
      if (row === real || row === earlier(row)) continue
      const rename = planFields(earlier(row), row, real, idNamesOf(row, real, index))
      if (rename) renames.set(from, rename)
      const [id, realId] = [index.idOf(row), index.idOf(real)!]
      if (id !== realId && isTempId(id)) realIds[id!] = realId
    }
    return renames.size > 0 ? (rows) => renameRows(rows, sent, renames, index) : undefined
  }

  const renameRowsOnly = plan(before, sent, stored) ?? renameNothing
  // Other rows may refer to a new one, and a `tempId` cannot be mistaken for anything else.
  const renameAll: Rename = (value) => replaceIds(renameRowsOnly(value), realIds)
  return { rename: Object.keys(realIds).length > 0 ? renameAll : renameRowsOnly, realIds }
}

/** For rows that other writes have made: the temporary ids of `mine` that `theirs` has replaced. */
export function renameKnownIds(mine: unknown, theirs: unknown, known: RealIds): Rename {
  if (Object.keys(known).length === 0) return renameNothing
  const kept = tempIdsIn(theirs)
  const gone = [...tempIdsIn(mine)].filter((id) => id in known && !kept.has(id))
  const ids = Object.fromEntries(gone.map((id) => [id, known[id]!]))
  return gone.length > 0 ? (value) => replaceIds(value, ids) : renameNothing
}

/** Whether `stored` is `sent` as a server keeps it: with more fields, or other spacing or case. */
export function isStoredAs(
  sent: unknown,
  stored: unknown,
  index: ItemIndex,
  ignoresIds = false,
): boolean {
  if (sent === stored || (ignoresIds && isTempId(sent))) return true
  if (typeof sent === 'string' && typeof stored === 'string') {
    return differInSpacingOrCase(sent, stored)
  }
  if (Array.isArray(sent) && Array.isArray(stored)) {
    const isItemStored = (item: unknown, i: number): boolean =>
      isRowStoredAs(item, stored[i], index, ignoresIds)
    return sent.length === stored.length && sent.every(isItemStored)
  }
  if (!isPlainObject(sent) || !isPlainObject(stored)) return isEqual(sent, stored)
  return Object.entries(sent).every(
    ([name, part]) =>
      part === undefined || isStoredAs(part, ownField(stored, name), index, ignoresIds),
  )
}

function isRowStoredAs(
  sent: unknown,
  stored: unknown,
  index: ItemIndex,
  ignoresIds: boolean,
): boolean {
  if (!ignoresIds || !isPlainObject(sent) || !isPlainObject(stored)) {
    return isStoredAs(sent, stored, index, ignoresIds)
  }
  const content = { ...sent }
  for (const name of idNamesOf(sent, stored, index)) delete content[name]
  return isStoredAs(content, stored, index, true)
}

/** The fields that make the two rows' ids differ. `identify` can only be asked by trying each. */
function idNamesOf(row: Fields, real: Fields, index: ItemIndex): string[] {
  const id = index.idOf(real)
  if (index.idOf(row) === id) return []
  return fieldNames(real, row).filter(
    (name) => index.idOf({ ...real, [name]: ownField(row, name) }) !== id,
  )
}

function renameRows(
  rows: unknown,
  sent: unknown[],
  renames: Map<number, Rename>,
  index: ItemIndex,
): unknown {
  if (!Array.isArray(rows)) return rows
  const ids = new Set(rows.map((row) => index.idOf(row)))
  const asEdited: Score = (row, candidate) =>
    (index.idOf(row) ?? index.idOf(candidate)) === undefined ? 1 + likeness(row, candidate) : 0
  let copy: unknown[] | undefined
  for (const [from, to] of pairRows(sent, rows, index, asEdited)) {
    const renamed = renames.get(from)?.(rows[to]) ?? rows[to]
    const id = index.idOf(renamed)
    const isTaken = id !== index.idOf(rows[to]) && ids.has(id)
    if (renamed !== rows[to] && !isTaken) (copy ??= [...rows])[to] = renamed
  }
  return copy ?? rows
}

/** Positions in `to` by position in `from`: rows that are the same or share an id, then the best fits. */
function pairRows(
  from: unknown[],
  to: unknown[],
  index: ItemIndex,
  score: Score,
): Map<number, number> {
  const identityOf = (row: unknown): unknown => index.idOf(row) ?? row
  const free = new Map(to.map((row, position) => [identityOf(row), position]))
  const pairs = new Map<number, number>()
  const unpaired: number[] = []
  for (const [position, row] of from.entries()) {
    if (!isPlainObject(row)) continue
    const partner = free.get(identityOf(row))
    free.delete(identityOf(row))
    if (partner === undefined) unpaired.push(position)
    else pairs.set(position, partner)
  }

  const partners = new Set([...free.values()].filter((position) => isPlainObject(to[position])))
  const fits = unpaired.flatMap((a) =>
    [...partners].map((b) => ({ a, b, fit: score(from[a] as Fields, to[b] as Fields) })),
  )
  for (const { a, b, fit } of fits.sort((x, y) => y.fit - x.fit)) {
    if (fit > 0 && !pairs.has(a) && partners.delete(b)) pairs.set(a, b)
  }
  return pairs
}

/** A point for each equal field, and part of one for texts that begin alike. */
function likeness(a: Fields, b: Fields): number {
  let points = 0
  for (const [name, part] of Object.entries(a)) {
    const other = ownField(b, name)
    if (isEqual(part, other)) points++
    else if (typeof part === 'string' && typeof other === 'string') {
      let shared = 0
      while (part[shared] === other[shared]) shared++
      points += shared / Math.max(part.length, other.length)
    }
  }
  return points
}
