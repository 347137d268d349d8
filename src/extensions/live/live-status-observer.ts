import type { QueryClient, QueryKey } from '../../core/index.js'
import { Subscribable } from '../../core/toolkit.js'
import { checkOption } from '../common/check-option.js'
import { feedsOf } from './feeds.js'
import type { LiveStatus } from './live-options.js'

export interface LiveStatusOptions {
  /** The live query's whole key. */
  queryKey: QueryKey
}

/** Follows the status of a live query's connection. It does not keep that connection open. */
export class LiveStatusObserver extends Subscribable<(status: LiveStatus) => void> {
  readonly #client: QueryClient
  #options: LiveStatusOptions
  #told?: LiveStatus
  #unsubscribe?: () => void

  constructor(client: QueryClient, options: LiveStatusOptions) {
    super()
    this.#client = client
    this.#options = checked(options)
  }

  setOptions(options: LiveStatusOptions): void {
    this.#options = checked(options)
    this.#tellIfChanged()
  }

  getCurrentResult(): LiveStatus {
    return this.getOptimisticResult(this.#options)
  }

  /** The status for options that are not set yet, as a render needs it. */
  getOptimisticResult(options: LiveStatusOptions): LiveStatus {
    return feedsOf(this.#client).statusOf(checked(options).queryKey)
  }

  protected override onFirstListener(): void {
    this.#told = this.getCurrentResult()
    this.#unsubscribe = feedsOf(this.#client).subscribe(() => this.#tellIfChanged())
  }

  protected override onNoListeners(): void {
    this.#unsubscribe?.()
  }

  #tellIfChanged(): void {
    const status = this.getCurrentResult()
    if (status === this.#told) return
    this.#told = status
    this.emit(status)
  }
}

function checked(options: LiveStatusOptions): LiveStatusOptions {
  checkOption('useLiveStatus', 'queryKey', options?.queryKey, [Array.isArray, "a live query's key"])
  return options
}
