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
  const next = { ...state }
  const { type } = action
  if (type === 'pending') {
    const { context, variables, isPaused } = action
    return { ...idleState(), context, variables, isPaused, status: type, submittedAt: now }
  }
  if (type === 'failed') {
    next.failureCount = action.failureCount
    next.failureReason = action.error
  } else next.isPaused = type === 'pause'
  if (type === 'success') {
    next.failureCount = 0
    next.failureReason = next.error = null
    next.status = 'success'
    next.data = action.data
  }
  if (type === 'error') {
    next.failureCount++
    next.failureReason = next.error = action.error
    next.status = 'error'
  }
  return next
}
