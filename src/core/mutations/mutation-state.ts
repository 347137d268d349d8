import type { RetryAction } from '../fetching/retrying.js'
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
  data: Data | undefined
  error: Failure | null
  failureCount: number
  failureReason: Failure | null
  /** It waits for the network, or for its turn in its scope. */
  isPaused: boolean
  status: MutationStatus
  variables: Variables | undefined
  submittedAt: number
}

export type MutationAction<Data = any, Failure = any, Variables = any, Prepared = any> =
  | RetryAction<Failure>
  | { type: 'pending'; isPaused: boolean; variables?: Variables; context?: Prepared }
  | { type: 'success'; data: Data }
  | { type: 'error'; error: Failure }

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
  const { context, variables, submittedAt } = state
  const settled = { ...idleState(), context, variables, submittedAt }
  switch (action.type) {
    case 'pending': {
      const { type: status, ...given } = action
      return { ...idleState(), ...given, status, submittedAt: now }
    }
    case 'success':
      return { ...settled, status: 'success', data: action.data }
    case 'error': {
      const { error } = action
      return {
        ...settled,
        status: 'error',
        error,
        failureReason: error,
        failureCount: state.failureCount + 1,
      }
    }
    case 'failed':
      return { ...state, failureCount: action.failureCount, failureReason: action.error }
    default:
      return { ...state, isPaused: action.type === 'pause' }
  }
}
