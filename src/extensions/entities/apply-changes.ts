import { hasOwn, isObject } from '../../core/toolkit.js'
import { CopyOnWrite, type EntityPaths, objectAt } from './entity-paths.js'
import type { EntityChanges } from './entity-store.js'
import { inShapeOf, type Knowledge } from './in-shape.js'

export interface Applied {
  data: unknown
  /** Whether entities may have come, gone or moved, so that the paths no longer hold. */
  isReshaped: boolean
  /** Whether a change was left out, because it would have taken fields away. */
  isOutdated: boolean
}

/** A copy of `data` in which the fields that it has show the changes. `data` itself if none differ. */
export function applyChanges(
  data: unknown,
  paths: EntityPaths,
  changes: EntityChanges,
  { identify, fieldsOf }: Omit<Knowledge, 'onOutdated'>,
): Applied {
  const places = [...changes].flatMap(([id, fields]) =>
    (paths.get(id) ?? []).map((path) => ({ id, path, fields })),
  )
  // Inner entities first: a change to an outer one may move them.
  places.sort((a, b) => b.path.length - a.path.length)

  const copy = new CopyOnWrite(data)
  let isReshaped = false
  let isOutdated = false
  const knowledge = { identify, fieldsOf, onOutdated: () => (isOutdated = true) }
  for (const { id, path, fields } of places) {
    const held = objectAt(copy.data, path)
    for (const [name, next] of fields) {
      if (!hasOwn(held, name)) continue
      const old = held[name]
      const value = inShapeOf(old, next, knowledge)
      if (value === old) continue
      copy.setField(path, name, value)
      isReshaped ||= isObject(old) || isObject(value)
    }
    isReshaped ||= identify(objectAt(copy.data, path)) !== id
  }
  return { data: copy.data, isReshaped, isOutdated }
}
