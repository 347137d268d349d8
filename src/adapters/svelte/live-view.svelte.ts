import { untrack } from 'svelte'
import { replaceEqualDeep } from '../../core/index.js'
import type { Accessor } from './context.js'

/**
 * An object or array that always reads as the accessor's current value. A function cannot return
 * a rune, so this is how a list stays reactive without a `.current`. A reader depends only on the
 * fields that it reads.
 */
export function liveView<Value extends object>(current: Accessor<Value>): Value {
  // The target settles what `Array.isArray` says, and holds fields that an app adds.
  const target = (Array.isArray(untrack(current)) ? [] : {}) as Value

  let lastNames: Array<string | symbol> = []
  const names = $derived.by(() => {
    lastNames = replaceEqualDeep(lastNames, Reflect.ownKeys(current()))
    return lastNames
  })

  // Made here and not on demand: a derived that a reader made would end with that reader.
  const readers = new Map<string | symbol, Accessor<unknown>>()
  const fields = $derived.by(() => {
    for (const name of names) {
      if (readers.has(name)) continue
      const field = $derived(Reflect.get(current(), name))
      readers.set(name, () => field)
    }
    return readers
  })

  function read(name: string | symbol): unknown {
    const reader = fields.get(name)
    if (reader) return reader()
    const isFixed = Array.isArray(target)
      ? name in target
      : Object.keys(target).includes(String(name))
    return Reflect.get(isFixed ? target : current(), name)
  }

  const nameSet = $derived(new Set(names))

  return new Proxy(target, {
    get: (_target, name) => read(name),
    has: (_target, name) => nameSet.has(name) || name in target || name in current(),
    ownKeys: () => [...new Set([...names, ...Reflect.ownKeys(target)])],
    getOwnPropertyDescriptor(_target, name) {
      const own = Reflect.getOwnPropertyDescriptor(target, name)
      // A proxy must agree with its target about what is fixed, which is an array's `length`.
      if (own) return { ...own, value: read(name) }
      if (!nameSet.has(name)) return undefined
      return { value: read(name), enumerable: true, configurable: true, writable: true }
    },
  })
}
