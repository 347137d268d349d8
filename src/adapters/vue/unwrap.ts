import { isProxy, isRef, toRaw, toValue } from 'vue'
import type { MaybeRefOrGetter } from 'vue'
import { isObject, isPlainObject } from '../../core/internal.js'

// These never take a callback, so a function there can only be a getter. Elsewhere a function is
// the core's to call (`queryFn`, `staleTime`, `retry`), or belongs to an option of the app's own.
const queryGetters = [
  'gcTime',
  'maxPages',
  'meta',
  'networkMode',
  'refetchIntervalInBackground',
] as const
const mutationGetters = ['gcTime', 'meta', 'mutationKey', 'networkMode', 'scope'] as const
const filterGetters = [
  'exact',
  'fetchStatus',
  'mutationKey',
  'refetchType',
  'stale',
  'status',
  'type',
] as const

export type GetterOption = (
  typeof queryGetters | typeof mutationGetters | typeof filterGetters
)[number]

/** What the cache keeps is copied, since `reactive()` may later edit even a plain object. */
const keptByCache = ['mutationKey', 'initialData', 'initialPageParam', 'placeholderData']

interface Reading {
  callsGetters?: boolean
  copies?: boolean
}

/** Reads every ref in a value. Unless it copies, parts with nothing reactive in them stay as they are. */
function unwrapDeep(root: unknown, { callsGetters, copies }: Reading): unknown {
  // What each container became. It is set before the children are read, so that a cycle ends.
  let visited: Map<object, object> | undefined

  function visit(value: unknown): unknown {
    if (isRef(value)) return visit(value.value)
    if (typeof value === 'function' && callsGetters) return visit(value())
    if (!isObject(value)) return value
    visited ??= new Map()
    if (!visited.has(value)) {
      visited.set(value, toRaw(value))
      visited.set(value, visitChildren(value))
    }
    return visited.get(value)
  }

  function visitChildren(container: object): object {
    // What is reactive may change later, so the cache gets a snapshot of it.
    const isLive = isProxy(container)
    if (isLive && container instanceof Set) return new Set([...container].map(visit))
    if (isLive && container instanceof Map) {
      return new Map([...container].map(([key, child]) => [visit(key), visit(child)]))
    }
    if (!Array.isArray(container) && !isPlainObject(container)) return container

    const copy = (Array.isArray(container) ? [...container] : { ...container }) as Record<
      string,
      unknown
    >
    let needsCopy = isLive || copies
    if (needsCopy) visited!.set(container, copy)
    for (const [name, child] of Object.entries(copy)) {
      copy[name] = visit(child)
      if (!Object.is(copy[name], child)) needsCopy = true
    }
    return needsCopy ? copy : container
  }

  return visit(root)
}

/** A query's key with its refs and getters read, at any depth. */
export function unwrapKey<Key>(key: MaybeRefOrGetter<Key>): Key {
  return unwrapDeep(key, { callsGetters: true, copies: true }) as Key
}

/** A mutation's key with its refs read. A function in it is not called: it may be the write itself. */
export function unwrapMutationKey<Key>(key: MaybeRefOrGetter<Key>): Key {
  return unwrapDeep(toValue(key), { copies: true }) as Key
}

type IsGetter = (name: string, value: Function) => boolean

function unwrapFields(source: unknown, isGetter?: IsGetter): unknown {
  let options = toValue(source)
  while (isRef(options)) options = options.value
  // What is no object goes on as it is: the core says what is wrong with it.
  if (!isObject(options) || Array.isArray(options)) return options
  const plain: Record<string, unknown> = { ...options }
  for (const [name, given] of Object.entries(plain)) {
    const value = typeof given === 'function' && isGetter?.(name, given) ? given() : given
    plain[name] =
      name === 'queryKey'
        ? unwrapKey(value)
        : unwrapDeep(value, { copies: keptByCache.includes(name) })
  }
  return plain
}

const isAmong = (names: readonly string[], name: string): boolean => names.includes(name)

/** Options as the core takes them, with their refs read. Inside a `computed`, all of those are tracked. */
export function unwrapOptions<Plain>(source: unknown): Plain {
  return unwrapFields(source) as Plain
}

/** Like `unwrapOptions`, with a query's getters read too. */
export function unwrapQueryOptions<Plain>(source: unknown): Plain {
  const isGetter: IsGetter = (name, value) =>
    name === 'enabled' ? value.length === 0 : isAmong(queryGetters, name)
  return unwrapFields(source, isGetter) as Plain
}

/** Like `unwrapQueryOptions`, for defaults. They are read only once, so `enabled` stays a function. */
export function unwrapQueryDefaults(source: unknown): object {
  return unwrapFields(source, (name) => isAmong(queryGetters, name)) as object
}

/** Like `unwrapOptions`, with a mutation's getters read too. */
export function unwrapMutationOptions<Plain>(source: unknown): Plain {
  return unwrapFields(source, (name) => isAmong(mutationGetters, name)) as Plain
}

/** Like `unwrapOptions`, with a filter's getters read too. */
export function unwrapFilters<Plain>(source: unknown): Plain {
  return unwrapFields(source, (name) => isAmong(filterGetters, name)) as Plain
}
