import { isObject, isPlainObject } from '../../core/toolkit.js'
import type { Fields } from '../common/own-fields.js'

export type Identify = (object: Fields) => string | undefined
export type Path = ReadonlyArray<string | number>

/** Where each entity stands in some data. One may stand in several places. */
export type EntityPaths = Map<string, Path[]>

/** Data that goes deeper is cyclic or freakish. A copy of a part would tear a cycle in two. */
const DEEPEST = 100

/** Looks through arrays and plain objects. It finds nothing in cyclic data. */
export function findEntities(data: unknown, identify: Identify, root: Path = []): EntityPaths {
  const found: EntityPaths = new Map()
  const path = [...root]

  function visitChild(child: unknown, key: string | number): boolean {
    if (!isObject(child)) return true
    path.push(key)
    const isTree = path.length <= DEEPEST && visit(child)
    path.pop()
    return isTree
  }

  function visit(value: unknown): boolean {
    if (Array.isArray(value)) return value.every(visitChild)
    if (!isPlainObject(value)) return true
    const id = identify(value)
    if (id !== undefined) {
      if (found.has(id)) found.get(id)!.push([...path])
      else found.set(id, [[...path]])
    }
    return Object.keys(value).every((name) => visitChild(value[name], name))
  }

  return visit(objectAt(data, root)) ? found : new Map()
}

export function objectAt(data: unknown, path: Path): Fields {
  return path.reduce((parent, key) => parent[key] as Fields, data as Fields)
}

/** Edits data without changing it. However many edits there are, a container is copied once. */
export class CopyOnWrite {
  data: unknown
  readonly #copies = new Set<unknown>()

  constructor(data: unknown) {
    this.data = data
  }

  /** The field must exist, which also makes one named `__proto__` safe to assign. */
  setField(path: Path, name: string, value: unknown): void {
    let container = (this.data = this.#own(this.data))
    for (const key of path) container = container[key] = this.#own(container[key])
    container[name] = value
  }

  #own(container: unknown): Fields {
    if (this.#copies.has(container)) return container as Fields
    const copy = Array.isArray(container) ? [...container] : { ...(container as Fields) }
    this.#copies.add(copy)
    return copy as Fields
  }
}
