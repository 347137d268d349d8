import type { DefaultError, MutateFunction, MutationObserverOptions } from '../../core/index.js'
import type { MutateFunctionRest, MutationObserverResult } from '../../core/index.js'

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
  ...args: MutateFunctionRest<Data, Failure, Variables, Context>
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
> = WithoutMutate<MutationObserverResult<Data, Failure, Variables, Context>> & {
  /** Starts the mutation. It never throws: a failure shows in `error`. */
  mutate: Mutate<Data, Failure, Variables, Context>
  /** Starts the mutation, and gives a promise of its data. Catch it, since a failure rejects. */
  mutateAsync: MutateAsync<Data, Failure, Variables, Context>
}

// Named once: `Omit` would work the names out again for each mutation in an app.
type KeptField = Exclude<keyof MutationObserverResult, 'mutate'>

type WithoutMutate<Result extends Record<KeptField, unknown>> = Result extends unknown
  ? Pick<Result, KeptField>
  : never
