import { untrack } from 'svelte'
import type { Accessor } from './context.js'

/**
 * An object or array that always reads as the accessor's current value. A function cannot return
 * a rune, so this is how a list stays reactive without a `.current`.
 */
export function liveView<Value extends object>(current: Accessor<Value>): Value {
  // The target only settles what `Array.isArray` says.
  const target = (Array.isArray(untrack(current)) ? [] : {}) as Value
  return new Proxy(target, {
    get: (_target, name) => Reflect.get(current(), name),
    has: (_target, name) => name in current(),
    ownKeys: () => [...new Set([...Reflect.ownKeys(current()), ...Reflect.ownKeys(target)])],
    getOwnPropertyDescriptor(_target, name) {
      const own = Reflect.getOwnPropertyDescriptor(target, name)
      const field = Reflect.getOwnPropertyDescriptor(current(), name)
      // A proxy must agree with its target about what is fixed, which is an array's `length`.
      return own ? { ...own, value: field?.value } : field && { ...field, configurable: true }
    },
  })
}
