'use client'
import { useCallback, useSyncExternalStore } from 'react'
import { subscribeToSnapshot } from '../../core/index.js'
import type { MutationCache, QueryCache } from '../../core/index.js'

/** Follows a value that is read from a whole cache. `read` must give the same value until it changes. */
export function useCacheValue<Value>(
  cache: QueryCache | MutationCache,
  read: () => Value,
  readForHtml: () => Value = read,
): Value {
  const subscribe = useCallback(
    (onChange: () => void) =>
      subscribeToSnapshot((listener) => cache.subscribe(listener), onChange),
    [cache],
  )
  return useSyncExternalStore(subscribe, read, readForHtml)
}
