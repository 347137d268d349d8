export type QueryErrorResetFunction = () => void
export type QueryErrorIsResetFunction = () => boolean
export type QueryErrorClearResetFunction = () => void

export interface QueryErrorResetBoundaryValue {
  /** Lets the failed queries below fetch again when they next render, instead of throwing. */
  reset: QueryErrorResetFunction
  /** Whether `reset` has been called, and no query has used that yet. */
  isReset: QueryErrorIsResetFunction
  /** Takes a `reset` back. */
  clearReset: QueryErrorClearResetFunction
}

export function createResetSwitch(): QueryErrorResetBoundaryValue {
  let isOn = false
  return {
    reset() {
      isOn = true
    },
    isReset: () => isOn,
    clearReset() {
      isOn = false
    },
  }
}
