import type { DefaultError, MutationObserverOptions, WithRequired } from '../../../core/index.js'

export interface UseMutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> extends Omit<MutationObserverOptions<Data, Failure, Variables, Context>, '_defaulted'> {}

export type AnyUseMutationOptions = UseMutationOptions<any, any, any, any>

/** Declares a mutation once, with its types inferred, for `useMutation` and for filters. */
export function mutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(
  options: WithRequired<UseMutationOptions<Data, Failure, Variables, Context>, 'mutationKey'>,
): WithRequired<UseMutationOptions<Data, Failure, Variables, Context>, 'mutationKey'>
export function mutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(
  options: Omit<UseMutationOptions<Data, Failure, Variables, Context>, 'mutationKey'>,
): Omit<UseMutationOptions<Data, Failure, Variables, Context>, 'mutationKey'>
// TypeScript reports a misspelt option against the last overload, so that one takes any key.
export function mutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(
  options: UseMutationOptions<Data, Failure, Variables, Context>,
): UseMutationOptions<Data, Failure, Variables, Context>
export function mutationOptions(options: unknown): unknown {
  return options
}
