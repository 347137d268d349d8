import { Subscribable } from './subscribable.js'

type Cleanup = (() => void) | undefined
export type EventSetup<Value> = (set: (value: Value) => void) => Cleanup

/** A yes-or-no fact about the platform. Its events are heard only while somebody listens. */
export abstract class Condition<Value> extends Subscribable<(holds: boolean) => void> {
  #setup: EventSetup<Value>
  #cleanup: Cleanup

  constructor(setup: EventSetup<Value>) {
    super()
    this.#setup = setup
  }

  /** Replaces the browser's events with another source, such as React Native's. */
  setEventListener(setup: EventSetup<Value>): void {
    this.#setup = setup
    this.#cleanup?.()
    this.#cleanup = setup((value) => this.receive(value))
  }

  protected abstract receive(value: Value): void

  protected override onSubscribe(): void {
    if (!this.#cleanup) this.setEventListener(this.#setup)
  }

  protected override onUnsubscribe(): void {
    this.#cleanup?.()
    this.#cleanup = undefined
  }
}

export function onWindowEvent(type: string, listener: () => void): Cleanup {
  // React Native has a window without events.
  if (typeof window === 'undefined' || !window.addEventListener) return undefined
  window.addEventListener(type, listener, false)
  return () => window.removeEventListener(type, listener)
}
