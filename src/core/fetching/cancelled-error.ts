export interface CancelOptions {
  /** Put the query back as it was before the fetch, with no error. */
  revert?: boolean
  /** Leave the query's state alone, as when another fetch takes over. */
  silent?: boolean
}

/** What a cancelled fetch rejects with. */
export class CancelledError extends Error {
  declare revert?: boolean
  declare silent?: boolean

  constructor(options?: CancelOptions) {
    super('CancelledError')
    Object.assign(this, options)
  }
}

export function isCancelledError(value: unknown): value is CancelledError {
  return value instanceof CancelledError
}
