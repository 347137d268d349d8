import { isObject, isPlainObject } from '../values.js'
import { deeper } from './hash.js'

/**
 * A key that later edits of the original cannot reach. Instances of an app's own classes are kept
 * as they are, since a copy would lose their private state.
 */
export function copyKey<Part>(part: Part, depth = 0): Part {
  if (!isObject(part)) return part
  depth = deeper(depth)
  if (Array.isArray(part)) return part.map((item) => copyKey(item, depth)) as Part
  if (isPlainObject(part)) {
    const copy = { ...part }
    for (const name in copy) copy[name] = copyKey(copy[name], depth)
    return copy
  }
  const Kind = (part as object).constructor as new (content: unknown) => Part
  if (Kind === Set || Kind === Map) return new Kind(copyKey([...(part as Set<unknown>)], depth))
  return Kind === Date || Kind === globalThis.URLSearchParams ? new Kind(part) : part
}
