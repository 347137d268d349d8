import { type Fields, hasOwn, isObject, isPlainObject } from '../values.js'

/** Data that goes deeper than this is cyclic or freakish, and is taken as it comes. */
const DEEPEST = 500
/** Parts below this depth are remembered: the ways to one part can double with each level. */
const SHALLOW = 6

/**
 * Returns `next`, with each part that equals the same part of `previous` replaced by that part.
 * Unchanged data so keeps its identity. Only arrays and plain objects are compared.
 */
export function replaceEqualDeep<Data>(previous: unknown, next: Data, depth = 0): Data {
  let isTooDeep = false
  let known: Map<unknown, [previous: unknown, shared: unknown]> | undefined

  const share = (previous: any, next: any, depth: number): unknown => {
    if (previous === next || !isObject(next as unknown) || (isTooDeep ||= depth > DEEPEST))
      return next
    const earlier = known?.get(next)
    if (earlier && earlier[0] === previous) return earlier[1]

    // A container is copied only once one of its parts differs.
    let copy: any
    let count = 0
    if (isPlainArray(next) && isPlainArray(previous)) {
      if (next.length !== previous.length) copy = []
      for (; count < next.length; count++) {
        const value = share(previous[count], next[count], depth + 1)
        if (value !== previous[count]) copy ??= previous.slice(0, count)
        copy?.push(value)
      }
    } else if (isPlainObject(next as unknown) && isPlainObject(previous as unknown)) {
      const oldNames = Object.keys(previous)
      for (const name in next) {
        const isOld = name === oldNames[count] || hasOwn(previous, name)
        const value = isOld ? share(previous[name], next[name], depth + 1) : next[name]
        if (!isOld || value !== previous[name]) copy ??= withOldFields(previous, next, count)
        if (copy) copy[name] = value
        count++
      }
      if (count !== oldNames.length) copy ??= withOldFields(previous, next, count)
    } else return next

    if (depth > SHALLOW) (known ??= new Map()).set(next, [previous, copy ?? previous])
    return copy ?? previous
  }

  const shared = share(previous, next, depth)
  // Sharing a part of a cycle would leave its references pointing at a second copy of the whole.
  return isTooDeep ? next : (shared as Data)
}

/** A copy of `next` whose first `count` fields are those of `previous`. */
function withOldFields(previous: Fields, next: Fields, count: number): Fields {
  // Spreading defines fields, so one named `__proto__` stays a field when it is assigned.
  const copy = { ...next }
  for (const name in next) if (count-- > 0) copy[name] = previous[name]
  return copy
}

/** Applies a query's `structuralSharing` option. */
export function shareByOption<Data>(
  options: { structuralSharing?: boolean | ((previous: any, next: any) => unknown) },
  previous: unknown,
  next: Data,
): Data {
  if (typeof options.structuralSharing === 'function') {
    return options.structuralSharing(previous, next) as Data
  }
  return options.structuralSharing === false ? next : replaceEqualDeep(previous, next)
}

/** An array that carries a field, such as `rows.total`, would lose it in a copy. */
function isPlainArray(value: unknown): boolean {
  return Array.isArray(value) && Object.values(value).length === value.length
}
