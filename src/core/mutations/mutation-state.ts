import type { RetryAction } from '../fetching/attempts.js'
import type { DefaultError } from '../register.js'

export type MutationStatus = 'idle' | 'pending' | 'success' | 'error'

export interface MutationState<
  Data = unknown,
  Failure = DefaultError,
  Variables = unknown,
  Prepared = unknown,
> {
  /** What `onMutate` returned. */
  context: Prepared | undefined
  /** What `mutationFn` resolved with; `undefined` until it has succeeded. */
  data: Data | undefined
  /** Why it failed, or `null`. */
  error: Failure | null
  /** How many attempts have failed. A success puts it back to 0. */
  failureCount: number
  /** The error of the latest failed attempt, also while it is being retried. */
  failureReason: Failure | null
  /** It waits for the network, or for its turn in its scope. */
  isPaused: boolean
  /** `'idle'` before the call, `'pending'` during it, then `'success'` or `'error'`. */
  status: MutationStatus
  /** What `mutate` was given. */
  variables: Variables | undefined
  /** When `mutate` was called, in epoch milliseconds, or 0. */
  submittedAt: number
}

export type MutationAction<Data = any, Failure = any, Variables = any, Prepared = any> =
  | RetryAction<Failure>
  | { type: 'pending'; isPaused: boolean; variables?: Variables; context?: Prepared }
  | { type: 'success'; data: Data }
  | {
      type: 'error'
      error: Failure
      /** No callback is to hear of it. */
      isAbandoned?: boolean
    }

type State = MutationState<any, any, any, any>

export function idleState(): State {
  return {
    context: undefined,
    data: undefined,
    error: null,
    failureCount: 0,
    failureReason: null,
    isPaused: false,
    status: 'idle',
    variables: undefined,
    submittedAt: 0,
  }
}

/** The state after an action. */
export function nextMutationState(state: State, action: MutationAction, now: number): State {
  switch (action.type) {
    case 'pending': {
      const { context, variables, isPaused } = action
      return { ...idleState(), context, variables, isPaused, status: 'pending', submittedAt: now }
    }
    case 'pause':
    case 'continue':
      return { ...state, isPaused: action.type === 'pause' }
    case 'failed':
      return { ...state, failureCount: action.failureCount, failureReason: action.error }
    case 'success': {
      const outcome = { data: action.data, error: null, failureCount: 0, failureReason: null }
      return { ...state, ...outcome, status: 'success', isPaused: false }
    }
    case 'error': {
      const { error } = action
      const outcome = { error, failureCount: state.failureCount + 1, failureReason: error }
      return { ...state, ...outcome, status: 'error', isPaused: false }
    }
  }
}
