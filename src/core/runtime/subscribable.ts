import { guarded } from './report.js'

/** A source of events. A listener that throws is reported, and the others still run. */
export class Subscribable<Listener extends (event: any) => void> {
  protected listeners = new Set<Listener>()

  constructor() {
    // People hand `subscribe` on by itself, as to `useSyncExternalStore`.
    this.subscribe = this.subscribe.bind(this)
  }

  /** Adds a listener, and returns the function that removes it. */
  subscribe(listener: Listener): () => void {
    const isNew = !this.listeners.has(listener)
    this.listeners.add(listener)
    if (isNew) this.onSubscribe()
    return () => {
      if (this.listeners.delete(listener)) this.onUnsubscribe()
    }
  }

  hasListeners(): boolean {
    return this.listeners.size > 0
  }

  /** Called when a listener has come. */
  protected onSubscribe(): void {
    if (this.listeners.size === 1) this.onFirstListener?.()
  }

  /** Called when a listener has gone. */
  protected onUnsubscribe(): void {
    if (this.listeners.size === 0) this.onNoListeners?.()
  }

  protected onFirstListener?(): void

  protected onNoListeners?(): void

  protected emit(event: Parameters<Listener>[0]): void {
    for (const listener of this.listeners) guarded(listener, event)
  }
}
