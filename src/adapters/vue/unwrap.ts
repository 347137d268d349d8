import { isProxy, isRef, toRaw, toValue } from 'vue'
import type { MaybeRefOrGetter } from 'vue'
import { isObject, isPlainObject } from '../../core/internal.js'

/**
 * Options and filters that never take a callback, so a function there can only be a getter.
 * Elsewhere (`queryFn`, `staleTime`, `retry`) a function is the core's to call.
 */
const getterOptions = [
  'exact',
  'fetchStatus',
  'gcTime',
  'maxPages',
  'meta',
  'networkMode',
  'refetchIntervalInBackground',
  'refetchType',
  'scope',
  'stale',
  'status',
  'type',
] as const

export type GetterOption = (typeof getterOptions)[number]

function unwrapChildren(container: object, unwrapChild: (child: unknown) => unknown): object {
  // What is reactive may change later, so the cache gets a snapshot of it.
  const isLive = isProxy(container)
  if (container instanceof Set) return isLive ? new Set([...container].map(unwrapChild)) : container
  if (container instanceof Map) {
    if (!isLive) return container
    return new Map([...container].map(([key, child]) => [unwrapChild(key), unwrapChild(child)]))
  }
  const isArray = Array.isArray(container)
  if (!isArray && !isPlainObject(container)) return container

  const clone = () => (isArray ? [...container] : { ...container }) as Record<string, unknown>
  let copy = isLive ? clone() : undefined
  for (const [name, child] of Object.entries(container)) {
    const plain = unwrapChild(child)
    if (!Object.is(plain, child)) (copy ??= clone())[name] = plain
  }
  return copy ?? container
}

/** Reads every ref in a value. Parts with nothing reactive in them are returned as they are. */
function unwrapDeep(root: unknown, callsGetters: boolean): unknown {
  let visited: Map<object, object> | undefined
  function visit(value: unknown): unknown {
    if (isRef(value)) return visit(value.value)
    if (typeof value === 'function' && callsGetters) return visit(value())
    if (!isObject(value)) return value
    visited ??= new Map()
    if (!visited.has(value)) {
      // Set first, so that a cycle ends here.
      visited.set(value, toRaw(value))
      visited.set(value, unwrapChildren(value, visit))
    }
    return visited.get(value)
  }
  return visit(root)
}

/** A key with its refs and getters read, at any depth. */
export function unwrapKey<Key>(key: MaybeRefOrGetter<Key>): Key {
  return unwrapDeep(key, true) as Key
}

function isGetter(name: string, value: unknown): value is () => unknown {
  if (typeof value !== 'function') return false
  if (name === 'enabled') return value.length === 0
  return (getterOptions as readonly string[]).includes(name)
}

/** Options or filters as the core takes them. Inside a `computed`, it tracks all that it reads. */
export function unwrapOptions<Plain>(source: unknown): Plain {
  let options = toValue(source)
  while (isRef(options)) options = options.value
  // What is no object goes on as it is: the core says what is wrong with it.
  if (!isObject(options) || Array.isArray(options)) {
    return options as Plain
  }
  const plain: Record<string, unknown> = { ...options }
  for (const [name, value] of Object.entries(plain)) {
    const isKey = name === 'queryKey' || name === 'mutationKey'
    plain[name] = unwrapDeep(isGetter(name, value) ? value() : value, isKey)
  }
  return plain as Plain
}
