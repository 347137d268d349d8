import { Subscribable } from '../../../core/internal.js'

/**
 * One reading of a stored cache. It is a store because a context value that changes makes React
 * throw away the HTML of every Suspense boundary below that has yet to hydrate.
 */
export class Restoration extends Subscribable<(isRunning: boolean) => void> {
  #isRunning = true

  readonly isRunning = (): boolean => this.#isRunning

  finish(): void {
    this.#isRunning = false
    this.emit(false)
  }
}
