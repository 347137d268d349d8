import { type Fields, isObject, isPlainObject } from '../values.js'
import { jsonView } from './built-ins.js'

interface Keyed {
  /** A copy of its key, which no edit reaches. */
  readonly keyCopy: unknown
}

/** The way to one value inside a key, such as `['1', 'input', 'id']`. */
type Path = Array<string>

/** Up to this many entries, matching each is as quick as a look-up. */
const SCAN_LIMIT = 32
/** Only the first parts of a list or an object in a filter are looked up, and only so deep. */
const WIDEST = 8
const DEEPEST = 6
/** So that a filter with many parts costs about one pass over the cache. */
const NEW_GROUPINGS_PER_FILTER = 2
/** Filters with ever new field names must not make the index grow for ever. */
const MOST_GROUPINGS = 100

/** The entries that have a value at one path, grouped by that value, each in insertion order. */
class Grouping<Entry extends Keyed> {
  readonly #path: Path
  /** Most values, such as ids, belong to one entry, which then needs no set. */
  readonly #groups = new Map<unknown, Entry | Set<Entry>>()

  constructor(path: Path) {
    this.#path = path
  }

  add(entry: Entry): void {
    const value = this.#valueOf(entry)
    if (value == null) return
    const group = this.#groups.get(value)
    if (group instanceof Set) group.add(entry)
    else this.#groups.set(value, group ? new Set([group, entry]) : entry)
  }

  /** Returns false if the entry is not where it belongs: an instance in its key was edited. */
  delete(entry: Entry): boolean {
    const value = this.#valueOf(entry)
    if (value == null) return true
    const group = this.#groups.get(value)
    if (!(group instanceof Set)) return group === entry && this.#groups.delete(value)
    if (!group.delete(entry)) return false
    if (!group.size) this.#groups.delete(value)
    return true
  }

  entriesWith(value: unknown): Set<Entry> {
    const group = this.#groups.get(value)
    return group instanceof Set ? group : new Set(group && [group])
  }

  #valueOf(entry: Entry): unknown {
    let part = entry.keyCopy
    for (const step of this.#path) part = (part as Fields | undefined)?.[step]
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
    let shortest: typeof all | Set<Entry> = all
    let mayAdd = NEW_GROUPINGS_PER_FILTER
    const visit = (part: unknown, path: Path): void => {
      if (part == null || shortest.size <= SCAN_LIMIT) return
      if (isObject(part)) {
        if (path.length < DEEPEST)
          for (const name of namesIn(part)) visit(part[name], [...path, name])
        return
      }
      const name = JSON.stringify(path)
      if (!this.#groupings.has(name) && mayAdd-- > 0) this.#addGrouping(name, path, all)
      const group = this.#groupings.get(name)?.entriesWith(jsonView(part))
      if (group && group.size < shortest.size) shortest = group
    }
    visit(pattern, [])
    return shortest.values()
  }

  #addGrouping(name: string, path: Path, all: Map<string, Entry>): void {
    if (this.#groupings.size >= MOST_GROUPINGS) this.#groupings.clear()
    const grouping = new Grouping<Entry>(path)
    for (const entry of all.values()) grouping.add(entry)
    this.#groupings.set(name, grouping)
  }
}

/** Keys go from the general to the particular, so their last parts say most. */
function namesIn(part: Fields): Array<string> {
  if (Array.isArray(part)) return Object.keys(part.slice(0, WIDEST)).reverse()
  // An instance may match its own JSON, which has none of its fields.
  if (!isPlainObject(part) || typeof part.toJSON === 'function') return []
  return Object.keys(part).slice(0, WIDEST).reverse()
}
