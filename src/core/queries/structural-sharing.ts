import { type Fields, isObject, isPlainObject } from '../values.js'

/** Data that goes deeper than this is cyclic or freakish, and is taken as it comes. */
const DEEPEST = 500
/** A part with more containers than this is remembered, in case the data refers to it again. */
const COSTLY = 256

interface Walk {
  visits: number
  isTooDeep?: boolean
  known?: Map<unknown, [previous: unknown, shared: unknown]>
}

/**
 * Returns `next`, with each part that equals the same part of `previous` replaced by that part.
 * Unchanged data so keeps its identity. Only arrays and plain objects are compared.
 */
export function replaceEqualDeep<Data>(previous: unknown, next: Data, depth = 0): Data {
  const walk: Walk = { visits: 0 }
  const shared = share(previous, next, depth, walk)
  // Sharing a part of a cycle would leave its references pointing at a second copy of the whole.
  return walk.isTooDeep ? next : (shared as Data)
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

function share(previous: unknown, next: unknown, depth: number, walk: Walk): unknown {
  if (previous === next || !isObject(previous) || !isObject(next)) return next
  if (walk.isTooDeep || (walk.isTooDeep = depth > DEEPEST)) return next
  const known = walk.known?.get(next)
  if (known?.[0] === previous) return known[1]

  const visitsBefore = walk.visits++
  let shared: unknown = next
  if (isPlainArray(next) && isPlainArray(previous)) {
    shared = shareItems(previous, next, depth + 1, walk)
  } else if (isPlainObject(next) && isPlainObject(previous)) {
    shared = shareFields(previous, next, depth + 1, walk)
  }
  if (walk.visits - visitsBefore > COSTLY) (walk.known ??= new Map()).set(next, [previous, shared])
  return shared
}

function shareItems(previous: Array<unknown>, next: Array<unknown>, depth: number, walk: Walk) {
  let copy = previous.length === next.length ? undefined : next.slice()
  for (let i = 0; i < next.length; i++) {
    const item = share(previous[i], next[i], depth, walk)
    if (copy || item !== previous[i]) (copy ??= previous.slice())[i] = item
  }
  return copy ?? previous
}

function shareFields(previous: Fields, next: Fields, depth: number, walk: Walk): Fields {
  const names = Object.keys(next)
  const previousNames = Object.keys(previous)
  // Spreading defines fields, so one named `__proto__` stays a field, also when it is assigned.
  let copy = names.length === previousNames.length ? undefined : { ...next }
  for (let i = 0; i < names.length; i++) {
    const name = names[i]!
    const isOld = name === previousNames[i] || Object.hasOwn(previous, name)
    const old = isOld ? previous[name] : undefined
    const value = share(old, next[name], depth, walk)
    if (!copy && (value !== old || !isOld)) {
      copy = { ...next }
      for (const equal of names.slice(0, i)) copy[equal] = previous[equal]
    }
    if (copy) copy[name] = value
  }
  return copy ?? previous
}

/** An array that carries a field, such as `rows.total`, would lose it in a copy. */
function isPlainArray(value: unknown): value is Array<unknown> {
  return Array.isArray(value) && Object.values(value).length === value.length
}
