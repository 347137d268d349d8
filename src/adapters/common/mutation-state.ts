import type { Mutation, MutationCache, MutationFilters, MutationState } from '../../core/index.js'
import type { AnyMutation } from '../../core/internal.js'

export type { AnyMutation }

/** The mutation whose state is `Result`, or an untyped one if `Result` is no mutation state. */
export type MutationTypeFromResult<Result> = [Result] extends [
  MutationState<infer Data, infer Failure, infer Variables, infer Context>,
]
  ? Mutation<Data, Failure, Variables, Context>
  : Mutation

/** Which mutations to follow, and what to take from each (by default, its state). */
export type MutationStateOptions<
  Result = MutationState,
  Selected extends AnyMutation = MutationTypeFromResult<Result>,
> = {
  /** Which mutations to list. By default, all. */
  filters?: MutationFilters
  /** What to give for each mutation. By default, its state. */
  select?: (mutation: Selected) => Result
}

export function selectMutationStates<Result, Selected extends AnyMutation>(
  cache: MutationCache,
  { filters, select }: MutationStateOptions<Result, Selected>,
): Result[] {
  return cache
    .findAll(filters)
    .map((mutation) => (select ? select(mutation as Selected) : (mutation.state as Result)))
}
