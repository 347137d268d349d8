import { type Fields, resolve } from '../values.js'
import type { AnyObserverOptions } from './observer-options.js'

/** The handler of results' proxies. It remembers which of their fields have been read. */
export interface ReadTracker extends ProxyHandler<object> {
  readFields: Set<PropertyKey>
}

function get(this: ReadTracker, result: object, field: string | symbol): unknown {
  this.readFields.add(field)
  return (result as Fields)[field as string]
}

export function createTracker(): ReadTracker {
  return { readFields: new Set(), get }
}

/** Whether two results differ in a field that their observer's user cares about. */
export function differInWatchedField(
  a: object,
  b: object,
  { notifyOnChangeProps, throwOnError }: AnyObserverOptions,
  tracker: ReadTracker | undefined,
): boolean {
  const watched =
    resolve(notifyOnChangeProps) || (tracker?.readFields.size ? tracker.readFields : 'all')
  if (watched === 'all') return true
  for (const field of watched) if (differIn(field, a, b)) return true
  return !!throwOnError && differIn('error', a, b)
}

/** Only what `b` has counts: packages add fields of their own to the results that they are given. */
function differIn(field: PropertyKey, a: object, b: object): boolean {
  return (a as Fields)[field as string] !== (b as Fields)[field as string] && field in b
}
