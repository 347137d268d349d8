import { batch } from './notify.js'
import { Subscribable } from './subscribable.js'

export type NotifyEventType =
  | 'added'
  | 'removed'
  | 'updated'
  | 'observerAdded'
  | 'observerRemoved'
  | 'observerResultsUpdated'
  | 'observerOptionsUpdated'

export interface NotifyEvent {
  type: NotifyEventType
}

/** What extensions see of either cache: events to watch it, and interceptors to steer it. */
export class EventCache<Event extends NotifyEvent, Interceptor> extends Subscribable<
  (event: Event) => void
> {
  /** @internal */
  readonly interceptors = new Set<Interceptor>()

  /** Calls each listener at once, all with the same event object. */
  notify(event: Event): void {
    if (this.listeners.size) batch(() => this.emit(event))
  }

  /** Adds an interceptor around the earlier ones, and returns the function that removes it. */
  intercept(interceptor: Interceptor): () => void {
    this.interceptors.add(interceptor)
    return () => void this.interceptors.delete(interceptor)
  }
}
