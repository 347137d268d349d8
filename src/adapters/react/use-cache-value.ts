'use client'
import { useCallback, useEffect, useRef, useSyncExternalStore } from 'react'
import { subscribeToSnapshot } from '../../core/index.js'
import type { MutationCache, QueryCache } from '../../core/index.js'

/** Follows a value that is read from a whole cache. `read` must give the same value until it changes. */
export function useCacheValue<Value>(
  cache: QueryCache | MutationCache,
  read: () => Value,
  readForHtml: () => Value = read,
): Value {
  const known = useRef<{ read: () => Value; value: Value }>(undefined)
  const subscribe = useCallback(
    (onChange: () => void) =>
      subscribeToSnapshot(
        (listener) => cache.subscribe(listener),
        () => {
          // Behind a fallback nothing commits, so React would take each event for a change and try
          // the boundary again, which makes the next event.
          const latest = known.current
          const before = latest?.value
          if (latest) latest.value = latest.read()
          if (!latest || latest.value !== before) onChange()
        },
      ),
    [cache],
  )
  const value = useSyncExternalStore(subscribe, read, readForHtml)
  useEffect(() => {
    known.current = { read, value }
  })
  return value
}
