// Routes give one field in different detail. A holder takes the new value, in the detail that it had.
import { hasOwn, isObject, isPlainObject } from '../../core/toolkit.js'
import { isEqual } from '../common/equality.js'
import { type Fields, ownField } from '../common/own-fields.js'
import type { Identify } from './entity-paths.js'

export interface Knowledge {
  identify: Identify
  /** All that has been seen of an entity. */
  fieldsOf(id: string): Fields
  /** Is told that a holder keeps an old value, because the new one lacks fields that it has. */
  onOutdated(): void
}

/** What is known cannot supply a field. */
const lacking = /* @__PURE__ */ Symbol('lacking')

/** The new value of a field with the fields that the holder had in it, or else the old value. */
export function inShapeOf(held: unknown, next: unknown, knowledge: Knowledge): unknown {
  if (isEqual(held, next)) return held
  const shaped = reshaped(held, next, knowledge)
  if (shaped === lacking) knowledge.onOutdated()
  return shaped === lacking || isEqual(held, shaped) ? held : shaped
}

function reshaped(held: unknown, next: unknown, knowledge: Knowledge): unknown {
  if (Array.isArray(held) && Array.isArray(next)) return itemsInShape(held, next, knowledge)
  if (!isPlainObject(held) || next == null) return next
  if (!isPlainObject(next)) return agrees(held, next) ? held : lacking

  const [heldId, nextId] = [knowledge.identify(held), knowledge.identify(next)]
  if (heldId === undefined) {
    const fields = Object.entries(held).map(([name, part]) => [
      name,
      hasOwn(next, name) ? inShapeOf(part, next[name], knowledge) : part,
    ])
    return Object.fromEntries(fields)
  }
  // An entity inside another gets its changes under its own id.
  if (heldId === nextId) return held
  // Without its id it may be the same entity or another, and a mix of the two would be neither.
  if (nextId === undefined && agrees(held, next)) return held
  return filledLike([held], next, knowledge)
}

function itemsInShape(held: unknown[], next: unknown[], knowledge: Knowledge): unknown {
  if (!held.some(isObject)) return next
  const idOf = (item: unknown): unknown =>
    isPlainObject(item) ? knowledge.identify(item) : undefined
  const byId = new Map(held.map((item) => [idOf(item), item]))
  let namesakeOf: ((item: unknown) => unknown) | undefined

  const items = next.map((item, position) => {
    const id = idOf(item)
    if (id !== undefined && byId.has(id)) return byId.get(id)
    const isComparable = id === undefined || idOf(held[position]) === undefined
    if (isComparable && agrees(held[position], item)) return held[position]
    const namesake = isComparable && (namesakeOf ??= namesakesIn(held, next))(item)
    return namesake ? inShapeOf(namesake, item, knowledge) : filledLike(held, item, knowledge)
  })
  return items.includes(lacking) ? lacking : items
}

/** Items that are no entities are matched by the first id or text that is unique in both lists. */
function namesakesIn(held: unknown[], next: unknown[]): (item: unknown) => unknown {
  const read = (item: unknown, name: string): unknown =>
    isPlainObject(item) ? ownField(item, name) : undefined
  const isUniqueIn = (items: unknown[], name: string): boolean => {
    const values = items.map((item) => read(item, name))
    const isName = (value: unknown): boolean =>
      typeof value === 'string' || (typeof value === 'number' && /(^id|_id|Id)$/.test(name))
    return values.every(isName) && new Set(values).size === items.length
  }
  const names = ['id', ...Object.keys(next.find(isPlainObject) ?? {})]
  const name = names.find((each) => isUniqueIn(held, each) && isUniqueIn(next, each))
  if (name === undefined) return () => undefined
  const byName = new Map(held.map((item) => [read(item, name), item]))
  return (item) => byName.get(read(item, name))
}

/** A newcomer with the fields that all of the models have, taken from what is known of it. */
function filledLike(models: unknown[], value: unknown, knowledge: Knowledge): unknown {
  const present = models.filter((model) => model != null)
  if (value == null || present.length === 0) return value
  if (Array.isArray(value) && present.every(Array.isArray)) {
    const items = value.map((item) => filledLike(present.flat(), item, knowledge))
    return items.includes(lacking) ? lacking : items
  }
  if (!present.every(isPlainObject)) return value
  if (!isPlainObject(value)) return lacking

  const id = knowledge.identify(value)
  const known = { ...(id === undefined ? {} : knowledge.fieldsOf(id)), ...value }
  const names = Object.keys(present[0]!).filter((name) => present.every((it) => hasOwn(it, name)))
  const filled = names.map((name) => {
    const parts = present.map((model) => model[name])
    return [name, hasOwn(known, name) ? filledLike(parts, known[name], knowledge) : lacking]
  })
  const isWhole = filled.every(([, part]) => part !== lacking)
  return isWhole ? { ...value, ...Object.fromEntries(filled) } : lacking
}

/** Whether `next` says nothing new about the fields that `held` has. It may be a bare id. */
function agrees(held: unknown, next: unknown): boolean {
  if (Array.isArray(held) && Array.isArray(next)) {
    return held.length === next.length && held.every((item, i) => agrees(item, next[i]))
  }
  if (!isPlainObject(held) || next == null) return isEqual(held, next)
  if (!isPlainObject(next)) return held.id === next
  const shared = Object.keys(next).filter((name) => hasOwn(held, name))
  return shared.length > 0 && shared.every((name) => agrees(held[name], next[name]))
}
