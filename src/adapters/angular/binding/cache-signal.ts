import { computed, DestroyRef, inject } from '@angular/core'
import type { Signal } from '@angular/core'
import { replaceEqualDeep } from '../../../core/index.js'
import { createChanges } from './changes.js'
import { injectRenderFallback } from './fake-clock.js'

interface Cache {
  subscribe(listener: (event: { type: string }) => void): () => void
}

/** A value read from a cache, and read again on demand once one of its entries has changed. */
export function cacheSignal<Value>(cache: Cache, read: () => Value): Signal<Value> {
  const changes = createChanges()
  const ensureRender = injectRenderFallback()
  const unsubscribe = cache.subscribe(({ type }) => {
    if (type.startsWith('observer')) return
    changes.notify()
    ensureRender()
  })
  inject(DestroyRef).onDestroy(unsubscribe)
  return sharedComputed(() => {
    changes.track()
    return read()
  })
}

/** A computed value that keeps the identity of its unchanged parts. */
export function sharedComputed<Value>(read: () => Value): Signal<Value> {
  let previous: Value | undefined
  return computed(() => {
    previous = replaceEqualDeep(previous, read())
    return previous
  })
}
