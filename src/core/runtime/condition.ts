import { Subscribable } from './subscribable.js'

type Cleanup = (() => void) | undefined
export type EventSetup<Value> = (set: (value: Value) => void) => Cleanup

/** A yes-or-no fact about the platform. Its events are heard only while somebody listens. */
export abstract class Condition<Value> extends Subscribable<(holds: boolean) => void> {
  #setup: EventSetup<Value>
  #cleanup: Cleanup

  /** `events` gives the value that each of the window's events stands for. */
  constructor(events: Record<string, Value>) {
    super()
    this.#setup = (set) => {
      const listener = (event: Event): void => set(events[event.type]!)
      // React Native has a window without events.
      for (const type in events) globalThis.window?.addEventListener?.(type, listener)
      return () => {
        for (const type in events) globalThis.window?.removeEventListener?.(type, listener)
      }
    }
  }

  /** Replaces the browser's events with another source, such as React Native's. */
  setEventListener(setup: EventSetup<Value>): void {
    this.onNoListeners()
    this.#setup = setup
    this.onFirstListener()
  }

  /** @internal */
  protected abstract onSignal(value: Value): void

  protected override onFirstListener(): void {
    this.#cleanup ||= this.#setup((value) => this.onSignal(value))
  }

  protected override onNoListeners(): void {
    this.#cleanup?.()
    this.#cleanup = undefined
  }
}
