import { batch } from './notify.js'
import { originalMethods } from './overrides.js'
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

/** What both caches have: callbacks of their own, and events for anyone. */
export class EventCache<Config, Event extends NotifyEvent> extends Subscribable<
  (event: Event) => void
> {
  declare config: Config

  constructor(config = {} as Config) {
    super()
    this.config = config
  }

  /** Calls each listener at once, all with the same event object. */
  notify(event: Event): void {
    if (this.hasListeners()) batch(() => this.emit(event))
  }

  /** @internal Whether an event would reach anyone: a listener, or an override of `notify`. */
  isHeard(): boolean {
    return this.hasListeners() || this.notify !== original.notify
  }
}

const original = /* @__PURE__ */ originalMethods(EventCache)
