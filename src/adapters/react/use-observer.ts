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
  /** A new token for each piece of news. The result also changes in fields that nobody read. */
  snapshot: object
  readSnapshot: () => object
  /** Until it has, the component may be rendering on the server, or hydrating. */
  hasCommitted: boolean
  /** Whether the last commit asked for a subscription. */
  wasSubscribed: boolean
  subscribe: (onChange: () => void) => () => void
}

/** Subscribes to a store's observer. On news it replaces `snapshot`, and sees that `onChange` runs. */
export type Listen<Source> = (store: Store<Source>, onChange: () => void) => () => void

const listenDeferred: Listen<Observer> = (store, onChange) =>
  store.observer.subscribe(() => {
    store.snapshot = {}
    // Not at once, because the cache may change while another component renders.
    scheduleRender(onChange)
  })

export function createStore<Source extends Observer>(
  observer: Source,
  listen: Listen<Source> = listenDeferred,
): Store<Source> {
  const store: Store<Source> = {
    observer,
    snapshot: {},
    readSnapshot: () => store.snapshot,
    hasCommitted: false,
    wasSubscribed: false,
    subscribe(onChange) {
      // React does not look at the snapshot again when a hidden Activity subscribes anew.
      onChange()
      return listen(store, onChange)
    },
  }
  return store
}

/** Makes one observer for a component, and another whenever its client changes. */
export function useStore<Source extends Observer, Options>(
  Kind: new (client: QueryClient, options: Options) => Source,
  client: QueryClient,
  options: Options,
  listen?: Listen<Source>,
): Store<Source> {
  return useMemo(() => createStore(new Kind(client, options), listen), [client])
}

export const subscribeToNothing = (): (() => void) => noop

/**
 * Gives the observer the options of each render that commits, and renders again when it has news.
 * Returns `forHtml` on the server and during hydration, and then renders again without it.
 */
export function useCommit<Options, ForHtml extends object = never>(
  store: Store<Observer<Options>>,
  options: Options,
  rendered: unknown,
  isSubscribed = true,
  boundary?: QueryErrorResetBoundaryValue,
  forHtml?: ForHtml,
): ForHtml | undefined {
  // Not during the render, which React may yet abandon, and before the subscription, which fetches.
  useEffect(() => {
    // The end of a subscription can cancel a fetch, which is the last news to show.
    const wantsNews = isSubscribed || store.wasSubscribed
    store.wasSubscribed = isSubscribed
    store.hasCommitted = true
    store.observer.setOptions(options)
    if (store.observer.hasListeners()) return
    boundary?.clearReset()
    // Nobody was told of what has changed since the render.
    if (wantsNews && store.observer.getCurrentResult() !== rendered) store.snapshot = {}
  })
  const snapshot = useSyncExternalStore(
    isSubscribed ? store.subscribe : subscribeToNothing,
    // A new function makes React look at the snapshot again after the commit.
    isSubscribed ? store.readSnapshot : () => store.snapshot,
    forHtml ? () => forHtml : store.readSnapshot,
  )
  return snapshot === forHtml ? forHtml : undefined
}
