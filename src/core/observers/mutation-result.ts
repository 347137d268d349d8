import type { MutateFunction } from '../mutations/mutation-options.js'
import type { MutationState, MutationStatus } from '../mutations/mutation-state.js'
import type { DefaultError } from '../register.js'
import type { Narrowed } from '../type-operators.js'

export interface MutationObserverBaseResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> extends MutationState<Data, Failure, Variables, Prepared> {
  isIdle: boolean
  isPending: boolean
  isSuccess: boolean
  isError: boolean
  mutate: MutateFunction<Data, Failure, Variables, Prepared>
  /** Forgets the latest mutation. It is not cancelled. */
  reset: () => void
}

/** The fields that follow from a status. */
type Case<Status extends MutationStatus, Data, Failure, Variables> = {
  status: Status
  data: Data
  error: Failure
  variables: Variables
} & { [Name in MutationStatus as `is${Capitalize<Name>}`]: Name extends Status ? true : false }

export interface MutationObserverIdleResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> extends Narrowed<
  MutationObserverBaseResult<Data, Failure, Variables, Prepared>,
  Case<'idle', undefined, null, undefined>
> {}

export interface MutationObserverLoadingResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> extends Narrowed<
  MutationObserverBaseResult<Data, Failure, Variables, Prepared>,
  Case<'pending', undefined, null, Variables>
> {}

export interface MutationObserverErrorResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> extends Narrowed<
  MutationObserverBaseResult<Data, Failure, Variables, Prepared>,
  Case<'error', undefined, Failure, Variables>
> {}

export interface MutationObserverSuccessResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> extends Narrowed<
  MutationObserverBaseResult<Data, Failure, Variables, Prepared>,
  Case<'success', Data, null, Variables>
> {}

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
