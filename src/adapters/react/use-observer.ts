'use client'
import { useMemo, useSyncExternalStore } from 'react'
import { noop, notifyManager } from '../../core/index.js'
import type { QueryClient } from '../../core/index.js'

/** The shape that all observers of the core share. */
interface Observer {
  subscribe(listener: () => void): () => void
  getCurrentResult(): unknown
}

/** An observer, and the two functions through which React follows it. */
export interface Store<Source> {
  observer: Source
  subscribe: (onChange: () => void) => () => void
  getSnapshot: () => unknown
}

const subscribeToNothing = () => noop

/** Makes one observer for a component, and another whenever its client changes. */
export function useObserverStore<Source extends Observer, Options>(
  Kind: new (client: QueryClient, options: Options) => Source,
  client: QueryClient,
  options: Options,
): Store<Source> {
  return useMemo(() => {
    const observer = new Kind(client, options)
    // Not the result itself, which also changes in fields that the component never read.
    let version = 0
    return {
      observer,
      subscribe: (onChange) =>
        observer.subscribe(() => {
          version++
          // Deferred, because the cache may change while another component renders.
          notifyManager.schedule(onChange)
        }),
      getSnapshot: () => version,
    }
  }, [client])
}

/** Renders the component again whenever the store's observer reports a change. */
export function useSubscription(store: Store<unknown>, isSubscribed: boolean): void {
  const { subscribe, getSnapshot } = store
  useSyncExternalStore(isSubscribed ? subscribe : subscribeToNothing, getSnapshot, getSnapshot)
}
