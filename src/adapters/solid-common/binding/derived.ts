import { environmentManager } from '../../../core/index.js'
import type { Accessor, Solid } from '../runtime.js'

/** A memo, except on the server, where a memo would keep what it saw before the data came. */
export function derived<Value>(
  solid: Solid,
  compute: (previous?: Value) => Value,
): Accessor<Value> {
  return environmentManager.isServer() ? () => compute() : solid.memo(compute)
}
