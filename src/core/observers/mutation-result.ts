import type { MutateFunction } from '../mutations/mutation-options.js'
import type { MutationState } from '../mutations/mutation-state.js'
import type { DefaultError } from '../register.js'

export interface MutationObserverBaseResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> extends MutationState<Data, Failure, Variables, Prepared> {
  /** It has not been called, or has been reset. */
  isIdle: boolean
  /** The latest call has not settled: it is waiting, being sent, or running its callbacks. */
  isPending: boolean
  /** The latest call succeeded, and `data` is its reply. */
  isSuccess: boolean
  /** The latest call failed, and `error` says why. */
  isError: boolean
  /** Starts the mutation. The promise gives its data, or rejects. */
  mutate: MutateFunction<Data, Failure, Variables, Prepared>
  /** Forgets the latest mutation. It is not cancelled. */
  reset: () => void
}

// query-result.ts says why each case is spelt out.

export interface MutationObserverIdleResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> extends MutationObserverBaseResult<Data, Failure, Variables, Prepared> {
  status: 'idle'
  data: undefined
  error: null
  variables: undefined
  isIdle: true
  isPending: false
  isSuccess: false
  isError: false
}

export interface MutationObserverLoadingResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> extends MutationObserverBaseResult<Data, Failure, Variables, Prepared> {
  status: 'pending'
  data: undefined
  error: null
  variables: Variables
  isIdle: false
  isPending: true
  isSuccess: false
  isError: false
}

export interface MutationObserverErrorResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> extends MutationObserverBaseResult<Data, Failure, Variables, Prepared> {
  status: 'error'
  data: undefined
  error: Failure
  variables: Variables
  isIdle: false
  isPending: false
  isSuccess: false
  isError: true
}

export interface MutationObserverSuccessResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> extends MutationObserverBaseResult<Data, Failure, Variables, Prepared> {
  status: 'success'
  data: Data
  error: null
  variables: Variables
  isIdle: false
  isPending: false
  isSuccess: true
  isError: false
}

export type MutationObserverResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> =
  | MutationObserverIdleResult<Data, Failure, Variables, Prepared>
  | MutationObserverLoadingResult<Data, Failure, Variables, Prepared>
  | MutationObserverErrorResult<Data, Failure, Variables, Prepared>
  | MutationObserverSuccessResult<Data, Failure, Variables, Prepared>
