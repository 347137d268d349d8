import { isPlainObject } from '../../../core/internal.js'

/**
 * A deep copy of plain objects and arrays, in which no two places share one. Data that contains
 * itself has no such copy, and is returned as it is.
 */
export function copyTree(data: unknown): unknown {
  const ancestors = new Set<unknown>()
  let isCyclic = false

  function copy(value: unknown): unknown {
    if (!Array.isArray(value) && !isPlainObject(value)) return value
    isCyclic ||= ancestors.has(value)
    if (isCyclic) return value

    ancestors.add(value)
    const result = Array.isArray(value) ? value.map(copy) : copyFields(value)
    ancestors.delete(value)
    return result
  }

  function copyFields(value: Record<string, unknown>) {
    const fields = { ...value }
    for (const name of Object.keys(fields)) fields[name] = copy(fields[name])
    return fields
  }

  const tree = copy(data)
  return isCyclic ? data : tree
}
