import { type Fields, isObject, isPlainObject } from '../values.js'
import { deeper } from './hash.js'

/**
 * A key that later edits of the original cannot reach. Instances of an app's own classes are kept
 * as they are, since a copy would lose their private state.
 */
export function copyKey<Key>(key: Key): Key {
  try {
    return copy(key, 0) as Key
  } catch {
    // It is cyclic, which its own hash function has accepted.
    return key
  }
}

function copy(part: unknown, depth: number): unknown {
  if (!isObject(part)) return part
  depth = deeper(depth)
  if (Array.isArray(part)) return part.map((item) => copy(item, depth))
  if (isPlainObject(part)) {
    const fields: Fields = { ...part }
    for (const name in fields) fields[name] = copy(fields[name], depth)
    return fields
  }
  const Kind = (part as object).constructor as new (content: unknown) => unknown
  if (/^(Set|Map)$/.test(Kind.name)) return new Kind(copy([...(part as Set<unknown>)], depth))
  return (part as object) instanceof Date || /^URL(SearchParams)?$/.test(Kind.name)
    ? new Kind(part)
    : part
}
