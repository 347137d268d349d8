import { type Fields, isObject, isPlainObject } from '../values.js'
import { jsonView } from './built-ins.js'

interface Keyed {
  /** A copy of its key, which no edit reaches. */
  readonly keyCopy: unknown
  /** Goes up with each entry that is added. */
  readonly serial: number
}

/** The way to one value inside a key, such as `[1, 'input', 'id']`. */
type Path = Array<string | number>

/** Up to this many entries, matching each is as quick as a look-up. */
const SCAN_LIMIT = 32
/** Only the first parts of a list or an object in a filter are looked up, and only so deep. */
const WIDEST = 8
const DEEPEST = 6
/** A list inside a key is a short route, or ids of which any few tell as much as all. */
const WIDEST_INNER_LIST = 3
/** So that a filter with many parts costs about one pass over the cache. */
const NEW_GROUPINGS_PER_FILTER = 2
/** One filter indexes this share of the cache, and only looks through the rest, which is quicker. */
const INDEXED_PER_FILTER = 0.25
const LEAST_INDEXED_PER_FILTER = 1000
/** Filters with ever new field names must not make the index grow for ever. */
const MOST_GROUPINGS = 100

/** The entries that have a value at one path, grouped by that value, each in insertion order. */
class Grouping<Entry extends Keyed> {
  readonly #path: Path
  readonly #all: Map<string, Entry>
  /** Most groups are small, and an array is much cheaper to make than a set. */
  readonly #groups = new Map<unknown, Array<Entry> | Set<Entry>>()
  /** The entries that are still to be filed. A map's iterator also meets those that come later. */
  #unfiled: Iterator<Entry> | undefined
  #filedUpTo = 0

  constructor(path: Path, all: Map<string, Entry>) {
    this.#path = path
    this.#all = all
    this.#unfiled = all.values()
  }

  add(entry: Entry): void {
    if (!this.#unfiled) this.#file(entry)
  }

  /** Returns false if the entry is not where it belongs: an instance in its key was edited. */
  delete(entry: Entry): boolean {
    const value = this.#valueOf(entry)
    if (value == null || (this.#unfiled && entry.serial > this.#filedUpTo)) return true
    const group = this.#groups.get(value) ?? []
    const size = sizeOf(group)
    if (Array.isArray(group))
      this.#groups.set(
        value,
        group.filter((other) => other !== entry),
      )
    else group.delete(entry)
    const left = sizeOf(this.#groups.get(value)!)
    if (left === 0) this.#groups.delete(value)
    return left < size
  }

  entriesWith(value: unknown): Array<Entry> | Set<Entry> {
    if (this.#unfiled) this.#fileMore(this.#unfiled)
    const group = this.#groups.get(value) ?? []
    if (!this.#unfiled) return group
    const entries = [...group]
    // Before it is optimised, `for…of` allocates for each entry.
    this.#all.forEach((entry) => {
      if (entry.serial > this.#filedUpTo && isSame(this.#valueOf(entry), value)) entries.push(entry)
    })
    return entries
  }

  #fileMore(unfiled: Iterator<Entry>): void {
    const count = Math.max(this.#all.size * INDEXED_PER_FILTER, LEAST_INDEXED_PER_FILTER)
    for (let i = 0; i <= count; i++) {
      const { done, value } = unfiled.next()
      if (done) {
        this.#unfiled = undefined
        return
      }
      this.#file(value)
      this.#filedUpTo = value.serial
    }
  }

  #file(entry: Entry): void {
    const value = this.#valueOf(entry)
    if (value == null) return
    const group = this.#groups.get(value)
    if (!group) this.#groups.set(value, [entry])
    else if (!Array.isArray(group)) group.add(entry)
    else if (group.push(entry) > SCAN_LIMIT) this.#groups.set(value, new Set(group))
  }

  #valueOf(entry: Entry): unknown {
    let part = entry.keyCopy
    const path = this.#path
    for (let i = 0; i < path.length; i++) part = (part as Fields | undefined)?.[path[i]!]
    if (typeof part === 'string' || typeof part === 'number') return part
    const value = jsonView(part)
    return isObject(value) ? undefined : value
  }
}

/**
 * Narrows a key filter down to a short list. Entries are grouped by their value at a path once a
 * filter has asked for that path. So `[['post', 'byId'], { input: { id } }]` is found as quickly as
 * `['post', id]`, and nothing is indexed that is not needed.
 */
export class KeyIndex<Entry extends Keyed> {
  readonly #groupings = new Map<string, Grouping<Entry>>()

  add(entry: Entry): void {
    if (this.#groupings.size) for (const grouping of this.#groupings.values()) grouping.add(entry)
  }

  delete(entry: Entry): void {
    for (const [name, grouping] of this.#groupings) {
      if (!grouping.delete(entry)) this.#groupings.delete(name)
    }
  }

  /** Every entry that can match `pattern`, and maybe some that do not. */
  narrow(pattern: unknown, all: Map<string, Entry>): Iterable<Entry> {
    let shortest: typeof all | Set<Entry> | Array<Entry> = all
    let mayAdd = NEW_GROUPINGS_PER_FILTER
    const visit = (part: unknown, path: Path): void => {
      if (part == null || sizeOf(shortest) <= SCAN_LIMIT) return
      if (isObject(part)) {
        if (path.length < DEEPEST)
          for (const name of namesIn(part, path)) visit(part[name], [...path, name])
        return
      }
      const name = JSON.stringify(path)
      if (!this.#groupings.has(name) && mayAdd-- > 0) this.#addGrouping(name, path, all)
      const group = this.#groupings.get(name)?.entriesWith(jsonView(part))
      if (group && sizeOf(group) < sizeOf(shortest)) shortest = group
    }
    visit(pattern, [])
    return shortest.values()
  }

  #addGrouping(name: string, path: Path, all: Map<string, Entry>): void {
    if (this.#groupings.size >= MOST_GROUPINGS) this.#groupings.clear()
    this.#groupings.set(name, new Grouping(path, all))
  }
}

function sizeOf(entries: Array<unknown> | { size: number }): number {
  return Array.isArray(entries) ? entries.length : entries.size
}

/** As a map compares its keys. */
function isSame(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b)
}

/** Keys go from the general to the particular, so their last parts say most. */
function namesIn(part: Fields, path: Path): Path {
  const width = path.length ? WIDEST_INNER_LIST : WIDEST
  if (Array.isArray(part)) return [...part.slice(0, width).keys()].reverse()
  // An instance may match its own JSON, which has none of its fields.
  if (!isPlainObject(part) || typeof part.toJSON === 'function') return []
  return Object.keys(part).slice(0, WIDEST).reverse()
}
