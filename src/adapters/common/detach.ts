import { isObject, isPlainObject } from '../../core/internal.js'

/**
 * An edited value without a framework's proxies, which could change it behind a draft's back.
 * New objects and arrays are copied. What `current` holds already is kept, so the cost follows
 * the edit. `rawOf` sees through a proxy where the framework can.
 */
function detach<Value>(
  edited: Value,
  current: unknown,
  rawOf: (value: unknown) => unknown = (value) => value,
): Value {
  const copies = new Map<object, Record<string, unknown>>()

  function visit(given: unknown, before: unknown): unknown {
    const value = rawOf(given)
    if (value === before || !(Array.isArray(value) || isPlainObject(value))) return value
    const known = copies.get(value)
    if (known) return known
    const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>
    copies.set(value, copy)

    const old = isObject(before) ? before : {}
    // An item that only moved is found wherever it stood.
    let siblings: Set<unknown> | undefined
    for (const [name, child] of Object.entries(copy)) {
      if (!isObject(child) || child === old[name]) continue
      const raw = rawOf(child)
      copy[name] = (siblings ??= new Set(Object.values(old))).has(raw) ? raw : visit(raw, old[name])
    }
    return copy
  }

  return visit(edited, current) as Value
}

/** Wraps a draft's `update`, so that both a value and what an updater returns are detached. */
export function detaching<Data>(
  update: (updater: (current: Data) => Data) => void,
  rawOf?: (value: unknown) => unknown,
): (change: Data | ((current: Data) => Data)) => void {
  return (change) =>
    update((current) => {
      const edited =
        typeof change === 'function' ? (change as (current: Data) => Data)(current) : change
      return detach(edited, current, rawOf)
    })
}
