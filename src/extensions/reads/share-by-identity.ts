import { hasOwn, isObject, isPlainObject } from '../../core/toolkit.js'
import { aFunction, anObject, checkOption } from '../common/check-option.js'

export interface ShareByIdentityOptions<Item = Record<string, unknown>> {
  /** What tells an array's object from the others, or `undefined` if nothing does. Default: its `id`. */
  identify?: (item: Item) => unknown
}

type Fields = Record<string, unknown>
type Identify = (item: unknown) => unknown

/** Data that goes deeper than this is cyclic or freakish, and is taken as it comes. */
const DEEPEST = 200

/**
 * A `structuralSharing` option that matches array items by identity, not position, across pages
 * too. After a row is added on top or the list is sorted, each unchanged row is the same object.
 *
 * @example
 * useQuery({ ...notesQuery, structuralSharing: shareByIdentity() })
 */
export function shareByIdentity<Item = Record<string, unknown>>(
  options: ShareByIdentityOptions<Item> = {},
): <Data>(oldData: unknown, newData: Data) => Data {
  checkOption('shareByIdentity', 'options', options, anObject)
  const { identify = (item) => (item as Fields).id } = options
  checkOption('shareByIdentity', 'identify', identify, aFunction)
  const idOf: Identify = (item) =>
    isPlainObject(item) ? (identify(item as Item) ?? undefined) : undefined
  return <Data>(oldData: unknown, newData: Data) => new Sharing(idOf).run(oldData, newData) as Data
}

/** The old values at one path: one, or for an infinite query, one in each page. */
class Place {
  readonly #values: Array<unknown>
  #children?: Map<string, Place>
  #items?: Map<unknown, unknown>

  constructor(values: Array<unknown>) {
    this.#values = values
  }

  child(name: string): Place {
    this.#children ??= new Map()
    const child =
      this.#children.get(name) ?? new Place(this.#values.map((value) => (value as Fields)?.[name]))
    this.#children.set(name, child)
    return child
  }

  itemWith(id: unknown, idOf: Identify): unknown {
    this.#items ??= new Map(
      this.#values
        .filter(Array.isArray)
        .flat()
        .map((item) => [idOf(item), item]),
    )
    return this.#items.get(id)
  }
}

/** One comparison of old data with new. */
class Sharing {
  readonly #idOf: Identify
  #isTooDeep = false
  #oldPages?: Array<unknown>

  constructor(idOf: Identify) {
    this.#idOf = idOf
  }

  run(previous: unknown, next: unknown): unknown {
    const isInfinite = isPlainObject(previous) && Array.isArray(previous.pageParams)
    if (isInfinite && Array.isArray(previous.pages)) this.#oldPages = previous.pages
    const shared = this.#share(previous, next, 0)
    return this.#isTooDeep ? next : shared
  }

  /** `place` is given inside a page, whose rows may have come from another. */
  #share(previous: unknown, next: unknown, depth: number, place?: Place): unknown {
    if (previous === next || !isObject(next) || (!place && !isObject(previous))) return next
    this.#isTooDeep ||= depth > DEEPEST
    if (this.#isTooDeep) return next
    if (Array.isArray(next)) return this.#shareItems(previous, next, depth + 1, place)
    return isPlainObject(next) ? this.#shareFields(previous, next, depth + 1, place) : next
  }

  #shareItems(previous: unknown, next: Array<unknown>, depth: number, place?: Place): unknown {
    // An array that carries a field, such as `rows.total`, would lose it in a copy.
    if (Object.values(next).length !== next.length) return next
    const old: Array<unknown> = Array.isArray(previous) ? previous : []
    const pages = old === this.#oldPages ? new Place(old) : undefined
    const items = next.map((item, i) => {
      const id = pages ? undefined : this.#idOf(item)
      if (id === undefined) return this.#share(old[i], item, depth, pages)
      if (this.#idOf(old[i]) === id) return this.#share(old[i], item, depth)
      place ??= new Place([old])
      return this.#share(place.itemWith(id, this.#idOf), item, depth)
    })
    const isSame =
      old === previous && old.length === items.length && items.every((item, i) => item === old[i])
    return isSame && Object.values(old).length === old.length ? old : items
  }

  #shareFields(previous: unknown, next: Fields, depth: number, place?: Place): unknown {
    const old = isPlainObject(previous) ? previous : undefined
    const names = Object.keys(next)
    let isSame = !!old && Object.keys(old).length === names.length
    let copy: Fields | undefined
    for (const name of names) {
      const isOld = !!old && hasOwn(old, name)
      const value = this.#share(
        isOld ? old[name] : undefined,
        next[name],
        depth,
        place?.child(name),
      )
      if (!isOld || !Object.is(value, old[name])) isSame = false
      if (Object.is(value, next[name])) continue
      // Spreading defines fields, so one named `__proto__` stays a field when it is assigned.
      copy ??= { ...next }
      copy[name] = value
    }
    return isSame ? old : (copy ?? next)
  }
}
