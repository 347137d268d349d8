'use client'
import { useEffect, useMemo, useSyncExternalStore } from 'react'
import { noop, notifyManager } from '../../core/index.js'
import type { QueryClient } from '../../core/index.js'
import type { QueryErrorResetBoundaryValue } from './context/query-error-reset-boundary.js'

/** The shape that all observers of the core share. */
interface Observer<Options = never> {
  subscribe(listener: () => void): () => void
  hasListeners(): boolean
  getCurrentResult(): unknown
  setOptions(options: Options): void
}

/** An observer as React follows it. */
export class Store<Source extends Observer> {
  /** The snapshot. The result is none: it also changes in fields that the component never read. */
  version = 0

  constructor(readonly observer: Source) {}

  getSnapshot = (): number => this.version

  subscribe = (onChange: () => void): (() => void) => {
    const unsubscribe = this.listen(onChange)
    onChange()
    return unsubscribe
  }

  /** Whether `rendered` is still the observer's result. */
  isCurrent(rendered: unknown): boolean {
    return this.observer.getCurrentResult() === rendered
  }

  protected listen(onChange: () => void): () => void {
    return this.observer.subscribe(() => {
      this.version++
      // Deferred, because the cache may change while another component renders.
      notifyManager.schedule(onChange)
    })
  }
}

/** Makes one observer for a component, and another whenever its client changes. */
export function useStore<Source extends Observer, Options>(
  Kind: new (client: QueryClient, options: Options) => Source,
  client: QueryClient,
  options: Options,
): Store<Source> {
  return useMemo(() => new Store(new Kind(client, options)), [client])
}

export const subscribeToNothing = (): (() => void) => noop

const HYDRATING = -1
const getHydratingSnapshot = () => HYDRATING

/**
 * Gives the observer the options of each render that commits, and renders again when it has news.
 * With `hasStandIn`, returns whether this render is the server's or hydrates it. React then
 * renders once more.
 */
export function useCommit<Options>(
  store: Store<Observer<Options>>,
  options: Options,
  rendered: unknown,
  isSubscribed = true,
  boundary?: QueryErrorResetBoundaryValue,
  hasStandIn?: unknown,
): boolean {
  // Not during the render, which React may yet abandon, and before the subscription, which fetches.
  useEffect(() => {
    store.observer.setOptions(options)
    if (store.observer.hasListeners()) return
    boundary?.clearReset()
    // Nobody was told of what has changed since the render.
    if (isSubscribed && !store.isCurrent(rendered)) store.version++
  })
  const snapshot = useSyncExternalStore(
    isSubscribed ? store.subscribe : subscribeToNothing,
    store.getSnapshot,
    hasStandIn ? getHydratingSnapshot : store.getSnapshot,
  )
  return snapshot === HYDRATING
}
