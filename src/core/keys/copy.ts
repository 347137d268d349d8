import { type Fields, isObject, isPlainObject } from '../values.js'

/**
 * A key that later edits of the original cannot reach. Instances of an app's own classes are kept
 * as they are, since a copy would lose their private state.
 */
export function copyKey<Key>(key: Key): Key {
  try {
    return copy(key) as Key
  } catch {
    // It is cyclic, which its own hash function has accepted.
    return key
  }
}

function copy(part: unknown): unknown {
  if (!isObject(part)) return part
  if (Array.isArray(part)) return part.map(copy)
  if (isPlainObject(part)) {
    const fields: Fields = { ...part }
    for (const name in fields) fields[name] = copy(fields[name])
    return fields
  }
  const Kind = (part as object).constructor as new (content: unknown) => unknown
  return /^(Set|Map|Date|URL|URLSearchParams)$/.test(Kind.name) ? new Kind(part) : part
}
