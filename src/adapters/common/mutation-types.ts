import type { DefaultError, MutateFunction, MutationObserverOptions } from '../../core/index.js'
import type { MutationObserverResult, Override } from '../../core/index.js'

// Each adapter exports these under its own names. An app that emits declarations needs that for
// `export const options = mutationOptions(...)`.

/** A mutation's options, as a user writes them. */
export interface UserMutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> extends Omit<MutationObserverOptions<Data, Failure, Variables, Context>, '_defaulted'> {}

/** Starts the mutation. A failure shows in `error`, and is not thrown. */
export type Mutate<Data = unknown, Failure = DefaultError, Variables = void, Context = unknown> = (
  ...args: Parameters<MutateFunction<Data, Failure, Variables, Context>>
) => void

/** Starts the mutation, and returns a promise of its data that rejects if it fails. */
export type MutateAsync<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> = MutateFunction<Data, Failure, Variables, Context>

/** A mutation's result, with both ways to start it. */
export type UserMutationResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = unknown,
  Context = unknown,
> = Override<
  MutationObserverResult<Data, Failure, Variables, Context>,
  { mutate: Mutate<Data, Failure, Variables, Context> }
> & { mutateAsync: MutateAsync<Data, Failure, Variables, Context> }
