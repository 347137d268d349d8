import { isObject, isPlainObject } from '../../core/toolkit.js'
import { isEqual } from '../common/equality.js'
import type { Fields } from '../common/own-fields.js'
import { CopyOnWrite, type EntityPaths, type Identify, objectAt } from './entity-paths.js'
import type { EntityChanges } from './entity-store.js'

export interface Applied {
  data: unknown
  /** Whether entities may have come, gone or moved, so that the paths no longer hold. */
  isReshaped: boolean
}

/** A copy of `data` in which the fields that it has show the changes. `data` itself if none differ. */
export function applyChanges(
  data: unknown,
  paths: EntityPaths,
  changes: EntityChanges,
  identify: Identify,
): Applied {
  const places = [...changes].flatMap(([id, fields]) =>
    (paths.get(id) ?? []).map((path) => ({ id, path, fields })),
  )
  // Inner entities first: a change to an outer one may move them.
  places.sort((a, b) => b.path.length - a.path.length)

  const copy = new CopyOnWrite(data)
  let isReshaped = false
  for (const { id, path, fields } of places) {
    const held = objectAt(copy.data, path)
    for (const [name, next] of fields) {
      if (!Object.hasOwn(held, name)) continue
      const old = held[name]
      const value = inShapeOf(old, next, identify)
      if (value === old) continue
      copy.setField(path, name, value)
      isReshaped ||= isObject(old) || isObject(value)
    }
    isReshaped ||= identify(objectAt(copy.data, path)) !== id
  }
  return { data: copy.data, isReshaped }
}

/** The new value of a field, with the fields that the holder had in it, as far as they can be told. */
function inShapeOf(held: unknown, next: unknown, identify: Identify): unknown {
  if (isEqual(held, next)) return held
  const idOf = (value: unknown): unknown => (isPlainObject(value) ? identify(value) : undefined)

  if (Array.isArray(held) && Array.isArray(next)) {
    const heldById = new Map(held.map((item) => [idOf(item), item]))
    heldById.delete(undefined)
    const items = next.map((item) => heldById.get(idOf(item)) ?? item)
    return isEqual(held, items) ? held : items
  }
  if (!isPlainObject(held) || !isPlainObject(next) || idOf(held) !== idOf(next)) return next
  // An entity inside another gets its changes under its own id.
  if (idOf(held) !== undefined) return held

  const merged: Fields = { ...held }
  for (const name of Object.keys(held)) {
    if (Object.hasOwn(next, name)) merged[name] = inShapeOf(held[name], next[name], identify)
  }
  return isEqual(held, merged) ? held : merged
}
