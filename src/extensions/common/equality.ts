import { isObject, isPlainObject } from '../../core/toolkit.js'
import { fieldNames, type Fields, ownField } from './own-fields.js'

type Pair = [unknown, unknown]

/** Few comparisons go on for this long, so most never pay for remembering where they have been. */
const stepsBeforeCycleCheck = 10_000

/** Whether two values hold the same data. A field that is `undefined` counts as absent. */
export function isEqual(first: unknown, second: unknown): boolean {
  if (first === second) return true
  const open: Pair[] = [[first, second]]
  let compared: Map<object, Set<object>> | undefined
  for (let steps = 0; open.length > 0; steps++) {
    const [a, b] = open.pop()!
    if (a === b || Object.is(a, b)) continue
    if (!isObject(a) || !isObject(b)) return false
    if (steps > stepsBeforeCycleCheck) {
      const partners = (compared ??= new Map()).get(a) ?? new Set()
      if (partners.has(b)) continue
      compared.set(a, partners.add(b))
    }
    if (!addPartsToCompare(a, b, open)) return false
  }
  return true
}

/** Returns false if the two differ whatever their parts are. */
function addPartsToCompare(a: Fields, b: Fields, open: Pair[]): boolean {
  if (Array.isArray(a) && Array.isArray(b)) {
    if (a.length !== b.length) return false
    for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) open.push([a[i], b[i]])
    return true
  }
  if (a instanceof Date && b instanceof Date) return Object.is(a.getTime(), b.getTime())
  if (!isPlainObject(a) || !isPlainObject(b)) {
    if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false
    const content = contentOf(a)
    if (content === undefined) return false
    open.push([content, contentOf(b)])
    return true
  }
  for (const name of fieldNames(a, b)) open.push([ownField(a, name), ownField(b, name)])
  return true
}

/** What a class instance shows of itself. One that shows nothing, as a `File`, equals only itself. */
function contentOf(instance: Fields): unknown {
  if (instance instanceof Map || instance instanceof Set) return [...instance]
  if (typeof instance.toJSON === 'function') return instance.toJSON()
  return Object.keys(instance).length > 0 ? { ...instance } : undefined
}
