import type { QueryClient } from '../../core/index.js'
import type { ObserverKind } from './observer-kinds.js'
import { resultOf } from './observer-shape.js'
import type { Observer, ResultOf } from './observer-shape.js'

/**
 * An observer, and how far it has caught up with a component. A framework says when the options
 * change and when to listen; what to tell the observer then is the same in all of them.
 */
export class ObserverLink<Options, Bound extends Observer<Options>> {
  readonly observer: Bound
  readonly #kind: ObserverKind<Options, Bound>
  #applied: Options
  #unsubscribe?: () => void

  constructor(kind: ObserverKind<Options, Bound>, client: QueryClient, options: Options) {
    this.observer = kind.create(client, options)
    this.#kind = kind
    this.#applied = options
  }

  get isListening(): boolean {
    return this.#unsubscribe !== undefined
  }

  /** Sets the options if they are new. An observer that is not listening also catches up with the cache. */
  apply(options: Options): void {
    if (options === this.#applied && this.isListening) return
    this.#applied = options
    this.observer.setOptions(options)
  }

  /** Subscribes, which starts whatever fetch the options call for. */
  listen(onChange: () => void): void {
    this.#unsubscribe ??= this.observer.subscribe(onChange)
  }

  stopListening(): void {
    this.#unsubscribe?.()
    this.#unsubscribe = undefined
  }

  /** The result for options that may not be applied yet, so that a new key never shows old data. */
  resultFor(options: Options, isRestoring: boolean): ResultOf<Bound> {
    const isAhead = options !== this.#applied || !this.isListening
    if (isAhead && this.#kind.predict)
      return this.#kind.predict(this.observer, options, isRestoring)
    return resultOf(this.observer)
  }
}
