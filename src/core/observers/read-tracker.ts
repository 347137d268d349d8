import { type Fields, resolve } from '../values.js'
import type { AnyObserverOptions } from './observer-options.js'

/** Remembers which fields of results have been read. It is the handler of their proxies. */
export class ReadTracker implements ProxyHandler<object> {
  readonly fields = new Set<PropertyKey>()

  get(result: object, field: string | symbol): unknown {
    this.fields.add(field)
    return (result as Fields)[field as string]
  }
}

/** Whether two results differ in a field that their observer's user cares about. */
export function differInWatchedField(
  a: object,
  b: object,
  { notifyOnChangeProps, throwOnError }: AnyObserverOptions,
  tracker: ReadTracker | undefined,
): boolean {
  const chosen = resolve(notifyOnChangeProps)
  if (chosen === 'all' || (!chosen && !tracker?.fields.size)) return true
  // Only what `b` has counts: packages add fields of their own to the results that they are given.
  const differs = (field: PropertyKey): boolean =>
    field in b && (a as Fields)[field as string] !== (b as Fields)[field as string]
  for (const field of chosen ?? tracker!.fields) if (differs(field)) return true
  return !!throwOnError && differs('error')
}
