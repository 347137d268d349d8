'use client'
import { useEffect, useMemo, useSyncExternalStore } from 'react'
import { noop } from '../../core/index.js'
import { scheduleRender } from '../../core/internal.js'
import type { QueryClient } from '../../core/index.js'
import type { QueryErrorResetBoundaryValue } from './context/reset-switch.js'

/** The shape that all observers of the core share. */
interface Observer<Options = never> {
  subscribe(listener: () => void): () => void
  hasListeners(): boolean
  getCurrentResult(): unknown
  setOptions(options: Options): void
}

/** An observer as React follows it. */
export interface Store<Source> {
  observer: Source
  /** The snapshot. The result is none: it also changes in fields that the component never read. */
  changeCount: number
  readChangeCount: () => number
  subscribe: (onChange: () => void) => () => void
}

/** Subscribes to a store's observer. On news it raises `changeCount`, and sees that `onChange` runs. */
export type Listen<Source> = (store: Store<Source>, onChange: () => void) => () => void

const listenDeferred: Listen<Observer> = (store, onChange) =>
  store.observer.subscribe(() => {
    store.changeCount++
    // Not at once, because the cache may change while another component renders.
    scheduleRender(onChange)
  })

/** Makes one observer for a component, and another whenever its client changes. */
export function useStore<Source extends Observer, Options>(
  Kind: new (client: QueryClient, options: Options) => Source,
  client: QueryClient,
  options: Options,
  listen: Listen<Source> = listenDeferred,
): Store<Source> {
  return useMemo(() => {
    const store: Store<Source> = {
      observer: new Kind(client, options),
      changeCount: 0,
      readChangeCount: () => store.changeCount,
      // React does not look at the snapshot again when a hidden Activity subscribes anew.
      subscribe: (onChange) => (onChange(), listen(store, onChange)),
    }
    return store
  }, [client])
}

export const subscribeToNothing = (): (() => void) => noop

/**
 * Gives the observer the options of each render that commits, and renders again when it has news.
 * On the server and during hydration it returns what `getServerSnapshot` does, if there is one.
 */
export function useCommit<Options, ServerSnapshot = never>(
  store: Store<Observer<Options>>,
  options: Options,
  rendered: unknown,
  isSubscribed = true,
  boundary?: QueryErrorResetBoundaryValue,
  getServerSnapshot: () => ServerSnapshot | number = store.readChangeCount,
): ServerSnapshot | number {
  // Not during the render, which React may yet abandon, and before the subscription, which fetches.
  useEffect(() => {
    store.observer.setOptions(options)
    if (store.observer.hasListeners()) return
    boundary?.clearReset()
    // Nobody was told of what has changed since the render.
    if (isSubscribed && store.observer.getCurrentResult() !== rendered) store.changeCount++
  })
  return useSyncExternalStore<ServerSnapshot | number>(
    isSubscribed ? store.subscribe : subscribeToNothing,
    store.readChangeCount,
    getServerSnapshot,
  )
}
