import type { Signal } from '@angular/core'
import type { DefaultError } from '../../../core/index.js'
import type { UserMutationResult } from '../../common/mutation-types.js'
import type { NarrowedBy } from '../binding/signal-fields.js'

export type {
  Mutate as CreateMutateFunction,
  MutateAsync as CreateMutateAsyncFunction,
  UserMutationResult as CreateBaseMutationResult,
} from '../../common/mutation-types.js'

// A call signature, since TypeScript 5.5 allows no `this is` in a function type.
interface StatusGuard<Status, Data, Failure, Variables, Context> {
  (
    this: CreateMutationResult<Data, Failure, Variables, Context>,
  ): this is CreateMutationResult<
    Data,
    Failure,
    Variables,
    Context,
    Extract<UserMutationResult<Data, Failure, Variables, Context>, { status: Status }>
  >
}

type StatusSignal<Status, Data, Failure, Variables, Context> = StatusGuard<
  Status,
  Data,
  Failure,
  Variables,
  Context
> &
  Signal<boolean>

/** The status signals of a mutation. In `if (save.isSuccess())`, `save.data()` is defined. */
export interface BaseMutationNarrowing<
  Data = unknown,
  Failure = DefaultError,
  Variables = unknown,
  Context = unknown,
> {
  /** The latest call succeeded. It narrows `data()`. */
  isSuccess: StatusSignal<'success', Data, Failure, Variables, Context>
  /** The latest call failed. It narrows `error()`. */
  isError: StatusSignal<'error', Data, Failure, Variables, Context>
  /** The latest call has not settled. It narrows `variables()`. */
  isPending: StatusSignal<'pending', Data, Failure, Variables, Context>
  /** It has not been called, or has been reset. */
  isIdle: StatusSignal<'idle', Data, Failure, Variables, Context>
}

/** What `injectMutation` returns. */
export type CreateMutationResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = unknown,
  Context = unknown,
  State = UserMutationResult<Data, Failure, Variables, Context>,
> = NarrowedBy<BaseMutationNarrowing<Data, Failure, Variables, Context>, State>
