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
    const isFirst = !this.listeners.size
    this.listeners.add(listener)
    if (isFirst) this.onSubscribe?.()
    return () => {
      if (this.listeners.delete(listener) && !this.listeners.size) this.onUnsubscribe?.()
    }
  }

  hasListeners(): boolean {
    return this.listeners.size > 0
  }

  /** Called when the first listener has come. */
  protected onSubscribe?(): void

  /** Called when the last listener has gone. */
  protected onUnsubscribe?(): void

  /** @internal */
  protected emit(event: Parameters<Listener>[0]): void {
    for (const listener of this.listeners) guarded(listener, event)
  }
}
