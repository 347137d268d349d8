import { type Fields, isObject, isPlainObject } from '../values.js'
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
    const copy: Fields = { ...part }
    for (const name in copy) copy[name] = copyKey(copy[name], depth)
    return copy as Part
  }
  const kind: unknown = (part as object).constructor
  const Kind = kind as new (content: unknown) => Part
  if (kind === Set || kind === Map) return new Kind(copyKey([...(part as Set<unknown>)], depth))
  return kind === Date || kind === globalThis.URLSearchParams ? new Kind(part) : part
}
