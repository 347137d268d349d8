import type { Accessor, Solid } from '../runtime.js'
import { fieldReader, markReactive } from './reactive-fields.js'

/** One lasting object or array that always shows the current value of `source`, field by field. */
export function reactiveObject(solid: Solid, source: Accessor<object>): object {
  const readField = fieldReader(solid, source)
  // Destructuring a list in a component's body is fine, as its entries last: Solid 2 need not warn.
  const current = () => (solid.isTracking() ? source() : solid.untrack(source))

  const isList = solid.peek(() => Array.isArray(source())) ?? true

  const proxy: object = new Proxy(isList ? [] : {}, {
    get(target, field) {
      if (typeof field === 'symbol') return Reflect.get(field in target ? target : current(), field)
      return solid.isTracking() ? readField(field) : Reflect.get(current(), field)
    },
    has: (target, field) => field in target || field in current(),
    ownKeys: (target) => [...new Set([...Reflect.ownKeys(current()), ...Reflect.ownKeys(target)])],
    getOwnPropertyDescriptor(target, field) {
      const own = Reflect.getOwnPropertyDescriptor(target, field)
      if (own) return own
      const found = Reflect.getOwnPropertyDescriptor(current(), field)
      if (!found) return undefined
      // A getter, since a store that saw a value here would keep it.
      const get = () => Reflect.get(proxy, field)
      return { enumerable: found.enumerable, configurable: true, get }
    },
  })
  return markReactive(solid, proxy)
}
