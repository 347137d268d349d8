import { type Fields, isObject } from '../values.js'
import { jsonView } from './hash.js'

interface Keyed {
  queryKey: unknown
}

/** The way to one value inside a key, such as `['1', 'input', 'id']`. */
type Path = Array<string>

/** The entries that have a value at one path, grouped by that value, each in insertion order. */
type Grouping<Entry> = [path: Path, groups: Map<unknown, Set<Entry>>]

/** Up to this many entries, matching each is as quick as a look-up. */
const SCAN_LIMIT = 32
/** Filters with ever new field names must not make the index grow for ever. */
const MOST_GROUPINGS = 99

/**
 * Narrows a key filter down to a short list. Entries are grouped by their value at a path once a
 * filter has asked for that path. So `[['post', 'byId'], { input: { id } }]` is found as quickly as
 * `['post', id]`, and nothing is indexed that is not needed.
 */
export class KeyIndex<Entry extends Keyed> {
  readonly #groupings = new Map<string, Grouping<Entry>>()

  add(entry: Entry): void {
    for (const grouping of this.#groupings.values()) file(entry, grouping)
  }

  delete(entry: Entry): void {
    for (const [name, [path, groups]] of this.#groupings) {
      const value = valueAt(entry.queryKey, path)
      if (value == null) continue
      const group = groups.get(value)
      // If it is not there, a class instance in its key was edited. The next filter groups afresh.
      if (!group?.delete(entry)) this.#groupings.delete(name)
      else if (!group.size) groups.delete(value)
    }
  }

  /** Every entry that can match `pattern`, and maybe some that do not. */
  narrow(pattern: unknown, all: Map<string, Entry>): Iterable<Entry> {
    let shortest: typeof all | Set<Entry> = all
    const visit = (part: unknown, path: Path): void => {
      const value = jsonView(part)
      if (isObject(value)) {
        // Keys go from the general to the particular, so their last parts say most.
        for (const name of Object.keys(value).reverse()) visit(value[name], [...path, name])
      } else if (value != null && shortest.size > SCAN_LIMIT) {
        const group = this.#groupBy(path, all).get(value) ?? new Set<Entry>()
        if (group.size < shortest.size) shortest = group
      }
    }
    visit(pattern, [])
    return shortest.values()
  }

  #groupBy(path: Path, all: Map<string, Entry>): Map<unknown, Set<Entry>> {
    const name = JSON.stringify(path)
    let grouping = this.#groupings.get(name)
    if (!grouping) {
      if (this.#groupings.size > MOST_GROUPINGS) this.#groupings.clear()
      this.#groupings.set(name, (grouping = [path, new Map()]))
      for (const entry of all.values()) file(entry, grouping)
    }
    return grouping[1]
  }
}

function file<Entry extends Keyed>(entry: Entry, [path, groups]: Grouping<Entry>): void {
  const value = valueAt(entry.queryKey, path)
  if (value != null && !groups.get(value)?.add(entry))
    groups.set(value, new Set<Entry>().add(entry))
}

/** The primitive at a path, if there is one. */
function valueAt(value: unknown, path: Path): unknown {
  for (const step of path) value = jsonView((value as Fields | undefined)?.[step])
  return isObject(value) ? undefined : value
}
