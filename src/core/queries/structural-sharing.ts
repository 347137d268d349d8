import { type Fields, hasOwn, isObject, isPlainObject } from '../values.js'

/** Data that goes deeper than this is cyclic or freakish, and is taken as it comes. */
const DEEPEST = 500
/** Parts below this depth are remembered: the ways to one part can double with each level. */
const SHALLOW = 6

/** What one comparison has learnt so far. */
interface Walk {
  isTooDeep: boolean
  known: Map<unknown, [previous: unknown, shared: unknown]> | undefined
}

/**
 * Returns `next`, with each part that equals the same part of `previous` replaced by that part.
 * Unchanged data so keeps its identity. Only arrays and plain objects are compared.
 */
export function replaceEqualDeep<Data>(previous: unknown, next: Data, depth = 0): Data {
  const walk: Walk = { isTooDeep: false, known: undefined }
  const shared = share(previous, next, depth, walk)
  // Sharing a part of a cycle would leave its references pointing at a second copy of the whole.
  return walk.isTooDeep ? next : (shared as Data)
}

function share(previous: unknown, next: unknown, depth: number, walk: Walk): unknown {
  if (previous === next || !isObject(next) || !isObject(previous)) return next
  if (depth <= SHALLOW) return shareParts(previous, next, depth + 1, walk)
  if (depth > DEEPEST) walk.isTooDeep = true
  if (walk.isTooDeep) return next
  walk.known ??= new Map()
  const earlier = walk.known.get(next)
  if (earlier?.[0] === previous) return earlier[1]
  const shared = shareParts(previous, next, depth + 1, walk)
  walk.known.set(next, [previous, shared])
  return shared
}

/** A container is copied only once one of its parts differs. */
function shareParts(previous: Fields, next: Fields, depth: number, walk: Walk): unknown {
  if (walk.isTooDeep) return next
  if (Array.isArray(next)) {
    return Array.isArray(previous) ? shareItems(previous, next, depth, walk) : next
  }
  return isPlainObject(next) && isPlainObject(previous)
    ? shareFields(previous, next, depth, walk)
    : next
}

function shareItems(
  previous: Array<unknown>,
  next: Array<unknown>,
  depth: number,
  walk: Walk,
): unknown {
  if (!hasOnlyItems(next) || !hasOnlyItems(previous)) return next
  let copy: Array<unknown> | undefined = next.length === previous.length ? undefined : []
  for (let i = 0; i < next.length; i++) {
    const old = previous[i]
    const item = old === next[i] ? old : share(old, next[i], depth, walk)
    if (item !== old) copy ??= previous.slice(0, i)
    copy?.push(item)
  }
  return copy ?? previous
}

function shareFields(previous: Fields, next: Fields, depth: number, walk: Walk): unknown {
  let copy: Fields | undefined
  let count = 0
  for (const name in next) {
    const old = previous[name]
    let field = next[name]
    // An equal value cannot be inherited by one and owned by the other, unless it is `undefined`.
    if (field !== old || old === undefined) {
      const isOld = hasOwn(previous, name)
      if (isOld) field = share(old, field, depth, walk)
      if (!isOld || field !== old) copy ??= withOldFields(previous, next, count)
      if (copy) copy[name] = field
    }
    count++
  }
  return copy ?? (countFields(previous) === count ? previous : withOldFields(previous, next, count))
}

function countFields(object: Fields): number {
  let count = 0
  for (const _name in object) count++
  return count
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

/**
 * An array that carries a field, such as `rows.total`, would lose it in a copy. No way of asking
 * allocates nothing, and this one is the quickest.
 */
function hasOnlyItems(array: Array<unknown>): boolean {
  return Object.values(array).length === array.length
}
