import { isObject, isPlainObject } from '../values.js'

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
    const isList = isPlainArray(next)
    if (isList ? !isPlainArray(previous) : !isPlainObject(next) || !isPlainObject(previous))
      return next

    const names = isList ? undefined : Object.keys(next)
    const { length } = names ?? next
    const oldNames = names ? Object.keys(previous) : previous
    let isEqual = length === oldNames.length
    let copy: any
    for (let i = 0; i < length; i++) {
      const name = names ? names[i]! : i
      const isOld = isList || name === oldNames[i] || Object.hasOwn(previous, name)
      const old = isOld ? previous[name] : undefined
      const value = share(old, next[name], depth + 1)
      isEqual &&= isOld && value === old
      if (isEqual) continue
      if (!copy) {
        // Spreading defines fields, so one named `__proto__` stays a field when it is assigned.
        copy = names ? { ...next } : [...next]
        for (let same = 0; same < i; same++) {
          const name = names ? names[same]! : same
          copy[name] = previous[name]
        }
      }
      copy[name] = value
    }
    const shared = isEqual ? previous : (copy ?? next)
    if (depth > SHALLOW) (known ??= new Map()).set(next, [previous, shared])
    return shared
  }

  const shared = share(previous, next, depth)
  // Sharing a part of a cycle would leave its references pointing at a second copy of the whole.
  return isTooDeep ? next : (shared as Data)
}

/** Applies a query's `structuralSharing` option. */
export function shareByOption<Data>(
  { structuralSharing = true }: { structuralSharing?: boolean | ((a: any, b: any) => unknown) },
  previous: unknown,
  next: Data,
): Data {
  if (typeof structuralSharing === 'function') return structuralSharing(previous, next) as Data
  return structuralSharing ? replaceEqualDeep(previous, next) : next
}

/** An array that carries a field, such as `rows.total`, would lose it in a copy. */
function isPlainArray(value: unknown): boolean {
  return Array.isArray(value) && Object.values(value).length === value.length
}
