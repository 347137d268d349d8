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
export class EventCache<Config, Event extends NotifyEvent, Interceptor> extends Subscribable<
  (event: Event) => void
> {
  declare config: Config
  /** @internal */
  declare interceptor?: Interceptor

  constructor(config = {} as Config) {
    super()
    this.config = config
  }

  /** Calls each listener at once, all with the same event object. */
  notify(event: Event): void {
    if (this.hasListeners()) batch(() => this.emit(event))
  }
}
