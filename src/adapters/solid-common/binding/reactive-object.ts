import type { Accessor, Solid } from '../runtime.js'
import { fieldReader } from './reactive-fields.js'

/** One lasting object or array that always shows the current value of `source`, field by field. */
export function reactiveObject(solid: Solid, source: Accessor<object>): object {
  const readField = fieldReader(solid, source)
  // Destructuring a list in a component's body is fine, as its entries last: Solid 2 need not warn.
  const current = () => (solid.isTracking() ? source() : solid.untrack(source))

  return new Proxy(solid.peek(() => (Array.isArray(source()) ? [] : {})) ?? [], {
    get(_, field) {
      const isTracked = typeof field === 'string' && solid.isTracking()
      return isTracked ? readField(field) : Reflect.get(current(), field)
    },
    has: (_, field) => field in current(),
    ownKeys: (target) => [...new Set([...Reflect.ownKeys(current()), ...Reflect.ownKeys(target)])],
    getOwnPropertyDescriptor(target, field) {
      if (Object.hasOwn(target, field)) return Reflect.getOwnPropertyDescriptor(target, field)
      const found = Reflect.getOwnPropertyDescriptor(current(), field)
      return found && { ...found, configurable: true }
    },
  })
}
