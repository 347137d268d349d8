import { isPlainObject } from '../../core/toolkit.js'
import { fieldNames, ownField, putField } from '../common/own-fields.js'
import { sharedRun } from './shared-run.js'

/** How to make one value from another. docs/drafts.md describes it as a stored format. */
export type Delta =
  | { value?: unknown }
  | { fields: Array<[name: string, delta: Delta]> }
  | { items: Array<Run | [from: number, delta: Delta]> }

/** Items that are taken over as they are. */
type Run = [from: number, count: number]

const positionsByList = /* @__PURE__ */ new WeakMap<unknown[], Map<unknown, number>>()

function positionIn(list: unknown[], item: unknown): number | undefined {
  if (!positionsByList.has(list)) {
    positionsByList.set(list, new Map(list.map((member, position) => [member, position])))
  }
  return positionsByList.get(list)!.get(item)
}

/** A delta as small as the parts that `next` does not share with `base`. */
export function deltaBetween(base: unknown, next: unknown): Delta {
  if (Array.isArray(base) && Array.isArray(next)) return deltaOfItems(base, next)
  if (!isPlainObject(base) || !isPlainObject(next)) return { value: next }
  const fields = fieldNames(next, base)
    .filter((name) => ownField(base, name) !== ownField(next, name))
    .map((name): [string, Delta] => [
      name,
      deltaBetween(ownField(base, name), ownField(next, name)),
    ])
  return { fields }
}

function deltaOfItems(base: unknown[], next: unknown[]): Delta {
  const items: Array<Run | [number, Delta]> = []
  let expected = 0
  for (let i = 0; i < next.length;) {
    const from = next[i] === base[expected] ? expected : (positionIn(base, next[i]) ?? expected)
    const count = sharedRun(base, from, next, i)
    // A new item is most likely an edit of the one that stood there. Any guess gives a true delta.
    items.push(count > 0 ? [from, count] : [from, deltaBetween(base[from], next[i])])
    i += count || 1
    expected = from + (count || 1)
  }
  return { items }
}

/** Throws if the delta does not fit the base. */
export function applyDelta(base: unknown, delta: Delta): unknown {
  if ('fields' in delta) {
    if (!isPlainObject(base)) throw new TypeError('Changed fields need an object.')
    const next = { ...base }
    for (const [name, inner] of delta.fields) {
      putField(next, name, applyDelta(ownField(base, name), inner))
    }
    return next
  }
  if (!('items' in delta)) return delta.value
  if (!Array.isArray(base)) throw new TypeError('Changed items need an array.')
  return delta.items.flatMap(([from, change]) =>
    typeof change === 'number' ? base.slice(from, from + change) : [applyDelta(base[from], change)],
  )
}
