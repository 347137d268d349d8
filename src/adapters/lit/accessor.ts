/** A value, or a function that gives it anew before each update of the host. */
export type Accessor<Value> = Value | (() => Value)

/** Gives the latest value, when it is called or through `current`. */
export type ValueAccessor<Value> = (() => Value) & {
  /** The latest value. */
  readonly current: Value
}

export function readAccessor<Value>(accessor: Accessor<Value>): Value {
  return typeof accessor === 'function' ? (accessor as () => Value)() : accessor
}
