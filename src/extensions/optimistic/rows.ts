// What makes two items of a list the same row.
import { isObject, isPlainObject } from '../../core/toolkit.js'
import { isEqual } from '../common/equality.js'

/** An object is known by its `id` or `_id`, and a string or a number by itself. */
export function idOf(row: unknown): string | number | undefined {
  const id = isObject(row) ? (row.id ?? row._id) : row
  return typeof id === 'string' || typeof id === 'number' ? id : undefined
}

/** Whether the server's row looks like ours under another id: most of their texts are the same. */
export function isTwin(ours: unknown, theirs: unknown): boolean {
  if (!isPlainObject(ours) || !isPlainObject(theirs)) return false
  const names = Object.keys(ours).filter((name) => name !== 'id' && name !== '_id')
  const texts = names.filter((name) => typeof ours[name] === 'string' && name in theirs)
  const telling = texts.length > 0 ? texts : names
  return telling.filter((name) => isEqual(ours[name], theirs[name])).length > telling.length / 2
}

export type Likeness = (row: unknown, other: unknown, isInSamePlace: boolean) => boolean

/**
 * For each row, the index of the same row among `others`, if it is there. Rows are paired by id,
 * then those without one by content, and the rest by `isAlike`.
 */
export function pairRows(
  rows: readonly unknown[],
  others: readonly unknown[],
  isAlike?: Likeness,
): Array<number | undefined> {
  const free = new Set(others.keys())
  const byId = new Map<unknown, number[]>()
  others.forEach((other, index) => {
    const id = idOf(other)
    if (id === undefined) return
    if (byId.has(id)) byId.get(id)!.push(index)
    else byId.set(id, [index])
  })

  function take(index: number | undefined): number | undefined {
    if (index !== undefined) free.delete(index)
    return index
  }

  function takeFirst(test: (index: number) => boolean): number | undefined {
    for (const index of free) if (test(index)) return take(index)
    return undefined
  }

  const pairs = rows.map((row) => {
    const id = idOf(row)
    if (id !== undefined) return take(byId.get(id)?.shift())
    return takeFirst((index) => isEqual(row, others[index]))
  })
  if (!isAlike) return pairs
  return pairs.map(
    (paired, at) => paired ?? takeFirst((index) => isAlike(rows[at], others[index], index === at)),
  )
}
