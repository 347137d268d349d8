import { isObject, isPlainObject } from '../../core/toolkit.js'
import { isEqual } from '../common/equality.js'
import { fieldNames, ownField, putField } from '../common/own-fields.js'
import { idOf, type Likeness, pairRows } from './rows.js'

/** Three versions of some data, of which two were made from `base`. */
export interface Versions<Data = unknown> {
  base: Data
  /** Where both changed the same thing, this one counts. */
  winner: Data
  other: Data
}

export interface CombineOptions {
  /** Whether two rows that were added under different ids are one. */
  isSameRow?: Likeness
  /** Takes a list of the winner's as it is, if it has kept no row of the base. */
  allowsReplacement?: boolean
}

/** A row of the base is known by its index there, and an added one by a symbol. */
type RowKey = number | symbol

/** A page, or a row without an id, that changed is known only by its place. */
const isChangedInPlace: Likeness = (row, other, isInSamePlace) =>
  isInSamePlace && [row, other].every((each) => isObject(each) && idOf(each) === undefined)

/** The base with the changes of both. A row that both added counts once. */
export function combine(versions: Versions, options: CombineOptions = {}): unknown {
  const ancestors = new Set<unknown>()

  function combineValues({ base, winner, other }: Versions): unknown {
    if (isEqual(winner, base)) return other
    if (isEqual(other, base) || ancestors.has(winner)) return winner
    ancestors.add(winner)
    let combined = winner
    if (Array.isArray(base) && Array.isArray(winner) && Array.isArray(other)) {
      combined = combineLists({ base, winner, other })
    } else if (isPlainObject(base) && isPlainObject(winner) && isPlainObject(other)) {
      const fields = (combined = { ...winner })
      for (const name of fieldNames(winner, other)) {
        const [was, won, its] = [base, winner, other].map((each) => ownField(each, name))
        putField(fields, name, combineValues({ base: was, winner: won, other: its }))
      }
    }
    ancestors.delete(winner)
    return combined
  }

  function combineLists(lists: Versions<unknown[]>): unknown[] {
    if (mayBeTuples(lists)) return lists.winner
    const { winner, other } = keyRows(lists, options.isSameRow)
    const isReplaced = lists.base.length > 0 && !lists.base.some((_, key) => winner.has(key))
    if (isReplaced && options.allowsReplacement) return lists.winner
    const order = isReordered(winner.keys()) ? interleave(winner, other) : interleave(other, winner)
    return order.flatMap((key) => {
      if (typeof key === 'symbol') return [winner.has(key) ? winner.get(key) : other.get(key)]
      if (!winner.has(key)) return []
      const row = { base: lists.base[key], winner: winner.get(key), other: other.get(key) }
      if (other.has(key)) return [combineValues(row)]
      return isEqual(row.winner, row.base) ? [] : [row.winner]
    })
  }

  return combineValues(versions)
}

/** Row by row, two changes to a pair of coordinates would make three of them. */
function mayBeTuples({ base, winner, other }: Versions<unknown[]>): boolean {
  return [base, winner, other].every((list) => list.length === base.length && !list.some(isObject))
}

function keyRows({ base, winner, other }: Versions<unknown[]>, isSameRow: Likeness | undefined) {
  const keyed = (rows: unknown[]): Array<[RowKey, unknown]> =>
    pairRows(rows, base, isChangedInPlace).map((index, at) => [index ?? Symbol(), rows[at]])
  const [ours, theirs] = [keyed(winner), keyed(other)]
  const ourNew = ours.filter(([key]) => typeof key === 'symbol')
  const theirNew = theirs.filter(([key]) => typeof key === 'symbol')
  const rowsOf = (entries: typeof ours): unknown[] => entries.map(([, row]) => row)
  pairRows(rowsOf(ourNew), rowsOf(theirNew), isSameRow).forEach((index, at) => {
    if (index !== undefined) theirNew[index]![0] = ourNew[at]![0]
  })
  return { winner: new Map(ours), other: new Map(theirs) }
}

function isReordered(keys: Iterable<RowKey>): boolean {
  const old = [...keys].filter((key) => typeof key === 'number')
  return old.some((key, at) => at > 0 && key < old[at - 1]!)
}

/** The keys of `leading` in their order. Each that only `led` has follows the one before it there. */
function interleave(leading: Map<RowKey, unknown>, led: Map<RowKey, unknown>): RowKey[] {
  const first: RowKey[] = []
  const followers = new Map<RowKey, RowKey[]>()
  let group = first
  for (const key of led.keys()) {
    if (leading.has(key)) followers.set(key, (group = []))
    else group.push(key)
  }
  return [...first, ...[...leading.keys()].flatMap((key) => [key, ...(followers.get(key) ?? [])])]
}
