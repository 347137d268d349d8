import { isObject, isPlainObject } from '../../core/toolkit.js'

type Entry = [name: unknown, value: unknown]

/** No request's body goes deeper than this. */
const DEEPEST = 100

/**
 * Maps each string within a value, field names included. Only the parts that change are copied.
 * It looks into arrays, objects, maps, sets, `FormData` and `URLSearchParams`.
 */
export function mapTexts(root: unknown, map: (text: string) => unknown): unknown {
  const results = new Map<object, unknown>()

  function visit(value: unknown, depth: number, isInInstance: boolean): unknown {
    if (typeof value === 'string') return map(value)
    if (!isObject(value) || ArrayBuffer.isView(value) || depth > DEEPEST) return value
    // From a click event or an SDK's object, instances lead on to the whole app.
    const isInstance = !isPlainObject(value) && !isCollection(value) && !isForm(value)
    if (isInstance && isInInstance) return value
    const visitPart = (part: unknown) => visit(part, depth + 1, isInstance || isInInstance)
    if (results.has(value)) return results.get(value)
    // A cycle leads back to the original.
    results.set(value, value)
    let hasChanged = false
    const entries = entriesOf(value).map(([name, part]): Entry => {
      const entry: Entry = [visitPart(name), visitPart(part)]
      hasChanged ||= !Object.is(entry[0], name) || !Object.is(entry[1], part)
      return entry
    })
    if (hasChanged) results.set(value, rebuild(value, entries))
    return results.get(value)
  }
  return visit(root, 0, false)
}

function isCollection(value: unknown): value is unknown[] | Map<unknown, unknown> | Set<unknown> {
  return Array.isArray(value) || value instanceof Map || value instanceof Set
}

function isForm(value: unknown): value is FormData {
  return /^\[object (FormData|URLSearchParams)]$/.test(Object.prototype.toString.call(value))
}

function entriesOf(value: object): Entry[] {
  if (isCollection(value)) return [...value.entries()]
  if (!isForm(value)) return Object.entries(value)
  const entries: Entry[] = []
  value.forEach((part, name) => entries.push([name, part]))
  return entries
}

function rebuild(original: object, entries: Entry[]): unknown {
  if (original instanceof Map) return new Map(entries)
  if (original instanceof Set) return new Set(entries.map(([item]) => item))
  if (Array.isArray(original)) return entries.map(([, item]) => item)
  if (!isForm(original)) {
    return Object.setPrototypeOf(Object.fromEntries(entries), Object.getPrototypeOf(original))
  }
  const form = new (original.constructor as typeof FormData)()
  for (const [name, part] of entries) form.append(name as string, part as string)
  return form
}
