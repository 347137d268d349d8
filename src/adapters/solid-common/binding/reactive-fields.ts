import { environmentManager } from '../../../core/index.js'
import { lazyRecord } from '../../common/lazy-record.js'
import type { Accessor, Solid } from '../runtime.js'

/** Returns a function that reads one field of `source`, and tracks that field alone. */
export function fieldReader(solid: Solid, source: Accessor<object>): (field: string) => unknown {
  if (environmentManager.isServer()) return (field) => Reflect.get(source(), field)
  const own = solid.captureOwner()
  const memos = new Map<string, Accessor<unknown>>()

  return (field) => {
    const read = () => Reflect.get(source(), field)
    if (!solid.isTracking()) return read()
    const memo = memos.get(field) ?? own(() => solid.memo(read))
    memos.set(field, memo)
    return memo()
  }
}

/** Marks a proxy as Solid marks its own, so that a store or `mergeProps` takes it as it is. */
export function markReactive(solid: Solid, proxy: object): object {
  return Object.defineProperty(proxy, solid.proxyMark(), { value: proxy })
}

/**
 * A result as an object whose fields are tracked one by one. Its methods never change and track
 * nothing, so they may be destructured. `special` has the getters of fields that need more.
 */
export function reactiveFields<Shape>(
  solid: Solid,
  result: Accessor<object>,
  methods: readonly string[],
  special: Record<string, Accessor<unknown>> = {},
): Shape {
  const readField = fieldReader(solid, result)
  const getters = new Map(Object.entries(special))
  for (const name of methods) {
    const method = (...args: unknown[]) => Reflect.get(solid.untrack(result), name)(...args)
    getters.set(name, () => method)
  }

  const record = lazyRecord<object>(
    (field) => (getters.get(field) ?? readField)(field),
    () => Object.keys({ ...solid.untrack(result), ...special }),
  )
  return markReactive(solid, record) as Shape
}
