import { after, guarded } from '../../core/toolkit.js'
import { onRenewedElsewhere, refreshOnceForAllTabs } from './shared-refresh.js'

export interface LoginOptions {
  refresh: () => unknown
  onFailure?: (error: unknown) => void
  /** The name under which tabs share this login, if they do. */
  sharedAs: () => string | undefined
}

/** What was known of the login as a request left. */
export interface Stamp {
  readonly refreshes: number
  readonly at: number
}

/** One user's login, as far as its refreshes go. */
export class Login {
  readonly #options: LoginOptions
  readonly #renewalListeners = new Set<() => void>()
  #running?: Promise<void>
  #refreshes = 0
  #isRenewed = false
  #isCallingRefresh = false
  #isOver = false

  constructor(options: LoginOptions) {
    this.#options = options
  }

  get isRefreshing(): boolean {
    return !!this.#running
  }

  /** Whether the last refresh succeeded. */
  get isRenewed(): boolean {
    return this.#isRenewed
  }

  /** Whether the code that is running is `refresh` itself, up to its first `await`. */
  get isCallingRefresh(): boolean {
    return this.#isCallingRefresh
  }

  stamp(): Stamp {
    return { refreshes: this.#refreshes, at: Date.now() }
  }

  /** Starts a refresh for a refused request, unless one is running or has ended since it left. */
  onRefused({ refreshes, at }: Stamp): void {
    if (this.#running || this.#isOver || refreshes !== this.#refreshes) return
    // It is set before `refresh` runs, which may make requests.
    this.#running = Promise.resolve()
      .then(() => this.#refresh(at))
      .then(
        () => this.#conclude(true),
        (error: unknown) => {
          this.#conclude(false)
          if (!this.#isOver) guarded(() => this.#options.onFailure?.(error))
        },
      )
  }

  /** Resolves when no refresh is running, or after `patience`. */
  whenIdle(patience: number): Promise<void> {
    return new Promise((resolve) => {
      if (!this.#running) return resolve()
      const cancel = after(patience, resolve)
      void this.#running.then(cancel).then(resolve)
    })
  }

  /** Calls the listener after the next successful refresh, here or in another tab. */
  onRenewed(listener: () => void): () => void {
    const name = this.#options.sharedAs()
    const stopListening = name === undefined ? undefined : onRenewedElsewhere(name, listener)
    this.#renewalListeners.add(listener)
    return () => {
      this.#renewalListeners.delete(listener)
      stopListening?.()
    }
  }

  /** From now on it starts no refresh, and reports no failure. */
  end(): void {
    this.#isOver = true
  }

  #refresh(since: number): unknown {
    const refresh = (): unknown => {
      if (this.#isOver) throw new Error('The session has ended.')
      this.#isCallingRefresh = true
      try {
        return this.#options.refresh()
      } finally {
        this.#isCallingRefresh = false
      }
    }
    const name = this.#options.sharedAs()
    return name === undefined ? refresh() : refreshOnceForAllTabs(name, since, refresh)
  }

  #conclude(isRenewed: boolean): void {
    this.#running = undefined
    this.#refreshes++
    this.#isRenewed = isRenewed
    if (isRenewed) for (const listener of [...this.#renewalListeners]) listener()
  }
}
