// A socket or a next page can bring the row that a write adds, before that write is answered.
import { isObject, isPlainObject } from '../../core/toolkit.js'
import { isTempId } from '../common/real-ids.js'
import { idOf, isTwin } from './rows.js'

/** A row's list and id. The pages of an infinite query count as one list. */
export type Place = string

interface Sighting {
  list: string
  row: unknown
}

/** The places that hold more rows in `data` than they did in `before`. */
export function arrivals(before: unknown, data: unknown): Place[] {
  const old = rowsIn(before)
  const hasGrown = ([place, rows]: [Place, Sighting[]]) =>
    rows.length > (old.get(place)?.length ?? 0)
  return [...rowsIn(data)].filter(hasGrown).map(([place]) => place)
}

/** The rows that may be a write's own. */
export interface Echoes {
  /** Those that came while it was on its way. */
  readonly arrived: Set<Place>
  /** It may have left before this page had the data, so any object with the same id may be. */
  readonly hadLeft: boolean
}

/** What an edit made of `input`, with one row wherever it has added what had arrived already. */
export function withoutEchoes(
  input: unknown,
  output: unknown,
  { arrived, hadLeft }: Echoes,
): unknown {
  const [had, has] = [rowsIn(input), rowsIn(output)]
  /** For a place, which of its rows is one too many. */
  const surplus = new Map<Place, number>()
  for (const [place, rows] of has) {
    const old = had.get(place) ?? []
    if (rows.length <= old.length) continue
    const mayBeOwn = arrived.has(place) || (hadLeft && isObject(rows[0]!.row))
    if (mayBeOwn && old.length > 0) {
      const added = rows.findIndex(({ row }) => !old.some((each) => each.row === row))
      surplus.set(place, added < 0 ? rows.length - 1 : added)
    } else if (isTempId(idOf(rows[0]!.row))) {
      // Until the reply gives the real id, later edits know the row by ours. So ours is the one kept.
      const twin = [...arrived].find((at) => !surplus.has(at) && areTwins(rows[0]!, has.get(at)))
      if (twin) surplus.set(twin, 0)
    }
  }
  if (surplus.size === 0) return output
  const seen = new Map<Place, number>()
  return filterRows(output, (place) => {
    const count = seen.get(place) ?? 0
    seen.set(place, count + 1)
    return surplus.get(place) !== count
  })
}

function areTwins(ours: Sighting, [theirs]: Sighting[] = []): boolean {
  return theirs?.list === ours.list && isTwin(ours.row, theirs.row)
}

function rowsIn(data: unknown): Map<Place, Sighting[]> {
  const rows = new Map<Place, Sighting[]>()
  filterRows(data, (place, sighting) => {
    if (rows.has(place)) rows.get(place)!.push(sighting)
    else rows.set(place, [sighting])
    return true
  })
  return rows
}

/** The data without the rows that fail the test. Only the parts that lose one are copied. */
function filterRows(data: unknown, keeps: (place: Place, sighting: Sighting) => boolean): unknown {
  const ancestors = new Set<unknown>()

  function visitList(rows: unknown[], list: string): unknown[] {
    const kept = rows.flatMap((row) => {
      const id = idOf(row)
      if (id === undefined) return [visit(row, list)]
      const place = `${list}[${JSON.stringify(id)}]`
      return keeps(place, { list, row }) ? [visit(row, place)] : []
    })
    const isSame = kept.length === rows.length && kept.every((row, at) => Object.is(row, rows[at]))
    return isSame ? rows : kept
  }

  function visit(value: unknown, path: string): unknown {
    if (ancestors.has(value) || !(Array.isArray(value) || isPlainObject(value))) return value
    ancestors.add(value)
    let result: object = value
    if (Array.isArray(value)) result = visitList(value, path)
    else {
      for (const [name, part] of Object.entries(value)) {
        const kept = visit(part, `${path}.${name}`)
        if (!Object.is(kept, part)) result = { ...result, [name]: kept }
      }
    }
    ancestors.delete(value)
    return result
  }
  return visit(data, '')
}
