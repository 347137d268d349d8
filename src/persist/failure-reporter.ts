import { report } from '../core/toolkit.js'

/** An error that says what happened to storage, and keeps the platform's own as its `cause`. */
export function storageError(message: string, cause: unknown): Error {
  const { name, message: detail } = Object(cause) as Partial<Error>
  return new Error(`${message} (${[name, detail].filter(Boolean).join(': ') || String(cause)})`, {
    cause,
  })
}

/** Reports the first failure of a run: storage that is full fails on every change. */
export class FailureReporter {
  readonly #message: string
  #isFailing = false

  constructor(message: string) {
    this.#message = message
  }

  failed(cause: unknown): void {
    if (!this.#isFailing) report(storageError(this.#message, cause))
    this.#isFailing = true
  }

  succeeded(): void {
    this.#isFailing = false
  }
}
