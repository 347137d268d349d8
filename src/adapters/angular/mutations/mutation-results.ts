import type { Signal } from '@angular/core'
import type {
  DefaultError,
  MutateFunction,
  MutationObserverResult,
  Override,
} from '../../../core/index.js'
import type { NarrowedBy } from '../binding/signal-fields.js'

/** Starts a mutation. A failure shows in the result, and is not thrown. */
export type CreateMutateFunction<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> = (...args: Parameters<MutateFunction<Data, Failure, Variables, Context>>) => void

/** Starts a mutation, and returns a promise of its outcome. */
export type CreateMutateAsyncFunction<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> = MutateFunction<Data, Failure, Variables, Context>

/** A mutation's result, as plain values. */
export type CreateBaseMutationResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = unknown,
  Context = unknown,
> = Override<
  MutationObserverResult<Data, Failure, Variables, Context>,
  { mutate: CreateMutateFunction<Data, Failure, Variables, Context> }
> & { mutateAsync: CreateMutateAsyncFunction<Data, Failure, Variables, Context> }

type StatusSignal<Status, Data, Failure, Variables, Context> = ((
  this: CreateMutationResult<Data, Failure, Variables, Context>,
) => this is CreateMutationResult<
  Data,
  Failure,
  Variables,
  Context,
  Extract<CreateBaseMutationResult<Data, Failure, Variables, Context>, { status: Status }>
>) &
  Signal<boolean>

/** The status signals of a mutation. In `if (save.isSuccess())`, `save.data()` is defined. */
export interface BaseMutationNarrowing<
  Data = unknown,
  Failure = DefaultError,
  Variables = unknown,
  Context = unknown,
> {
  isSuccess: StatusSignal<'success', Data, Failure, Variables, Context>
  isError: StatusSignal<'error', Data, Failure, Variables, Context>
  isPending: StatusSignal<'pending', Data, Failure, Variables, Context>
  isIdle: StatusSignal<'idle', Data, Failure, Variables, Context>
}

/** What `injectMutation` returns. */
export type CreateMutationResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = unknown,
  Context = unknown,
  State = CreateBaseMutationResult<Data, Failure, Variables, Context>,
> = NarrowedBy<BaseMutationNarrowing<Data, Failure, Variables, Context>, State>
