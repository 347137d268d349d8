import { type Fields, isObject } from '../values.js'
import { deeper, jsonView } from './hash.js'

interface Keyed {
  queryKey: unknown
  queryHash: string
}

/** The way to one value inside a key, such as `['1', 'input', 'id']`. */
type Path = Array<string>

/** An index's entries, grouped by their value at one path. A group of one is just the entry. */
interface Grouping<Entry extends Keyed> {
  path: Path
  groups: Map<unknown, Entry | KeyIndex<Entry>>
}

/** Up to this many entries, matching each is as quick as a look-up, and takes no memory. */
const SCAN_LIMIT = 32

/**
 * Entries by hash, in insertion order. Once it is too big to scan, it groups them by a value in
 * their keys, and each group is an index in turn. Which values: those of the key that made it too
 * big, and any that a filter asks for later. So `[['post', 'byId'], { input: { id } }]` is found
 * as quickly as `['post', id]`, and nothing is indexed that is not needed.
 */
export class KeyIndex<Entry extends Keyed> {
  readonly byHash = new Map<string, Entry>()
  #groupings?: Map<string, Grouping<Entry>>

  add(entry: Entry): void {
    if (this.#insert(entry)) this.narrow(entry.queryKey)
  }

  delete(entry: Entry): void {
    this.byHash.delete(entry.queryHash)
    if (!this.#groupings) return
    for (const [name, { path, groups }] of this.#groupings) {
      const value = valueAt(entry.queryKey, path)
      const group = groups.get(value)
      if (group instanceof KeyIndex && group.byHash.has(entry.queryHash)) {
        group.delete(entry)
        if (!group.byHash.size) groups.delete(value)
      } else if (group === entry) {
        groups.delete(value)
      } else {
        // A class instance in the key was edited. The next filter groups the entries afresh.
        this.#groupings.delete(name)
      }
    }
  }

  /** A short list with every entry that can match `pattern`, and maybe some that do not. */
  narrow(pattern: unknown): Iterable<Entry> {
    let index = this as KeyIndex<Entry>
    for (const path of pathsIn(pattern, [], [])) {
      if (index.byHash.size <= SCAN_LIMIT) break
      const group = index.#groupBy(path).get(valueAt(pattern, path))
      if (!(group instanceof KeyIndex)) return group ? [group] : []
      index = group
    }
    return index.byHash.values()
  }

  /** Returns whether this index, or a group in it, has just become too big to scan. */
  #insert(entry: Entry): boolean {
    let outgrown = this.byHash.set(entry.queryHash, entry).size === SCAN_LIMIT + 1
    if (this.#groupings) {
      for (const grouping of this.#groupings.values()) {
        if (this.#file(entry, grouping)) outgrown = true
      }
    }
    return outgrown
  }

  #file(entry: Entry, { path, groups }: Grouping<Entry>): boolean {
    const value = valueAt(entry.queryKey, path)
    const group = groups.get(value)
    if (group instanceof KeyIndex) return group.#insert(entry)
    if (group) {
      const pair = new KeyIndex<Entry>()
      pair.byHash.set(group.queryHash, group).set(entry.queryHash, entry)
      groups.set(value, pair)
    } else {
      groups.set(value, entry)
    }
    return false
  }

  #groupBy(path: Path): Grouping<Entry>['groups'] {
    const name = JSON.stringify(path)
    let grouping = (this.#groupings ??= new Map()).get(name)
    if (!grouping) {
      this.#groupings.set(name, (grouping = { path, groups: new Map() }))
      for (const entry of this.byHash.values()) this.#file(entry, grouping)
    }
    return grouping.groups
  }
}

/** The path to each primitive value in a key. */
function pathsIn(part: unknown, path: Path, found: Array<Path>): Array<Path> {
  const value = jsonView(part)
  if (isObject(value)) {
    deeper(path.length)
    for (const name of Object.keys(value)) pathsIn(value[name], [...path, name], found)
  } else if (path.length) {
    found.push(path)
  }
  return found
}

/** The primitive at a path. Keys that have none there share the group of `undefined`. */
function valueAt(key: unknown, path: Path): unknown {
  let value = key
  for (const step of path) {
    value = (value as Fields | undefined)?.[step]
    if (typeof value === 'object' || typeof value === 'bigint') value = jsonView(value)
  }
  return isObject(value) ? undefined : value
}
