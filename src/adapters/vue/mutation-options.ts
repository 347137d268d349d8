import type { DefaultError, MutationObserverOptions, WithRequired } from '../../core/index.js'
import type { ShallowOption } from './reactive-types.js'

/** A mutation's options. */
export type MutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> = Omit<MutationObserverOptions<Data, Failure, Variables, Context>, '_defaulted'> & ShallowOption

type WithKey<Data, Failure, Variables, Context> = WithRequired<
  MutationOptions<Data, Failure, Variables, Context>,
  'mutationKey'
>

type WithoutKey<Data, Failure, Variables, Context> = Omit<
  MutationOptions<Data, Failure, Variables, Context>,
  'mutationKey'
>

/** Declares a mutation for reuse, as options or as a getter of them. */
export function mutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(options: WithKey<Data, Failure, Variables, Context>): WithKey<Data, Failure, Variables, Context>
export function mutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(
  options: () => WithKey<Data, Failure, Variables, Context>,
): () => WithKey<Data, Failure, Variables, Context>
export function mutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(
  options: WithoutKey<Data, Failure, Variables, Context>,
): WithoutKey<Data, Failure, Variables, Context>
export function mutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(
  options: () => WithoutKey<Data, Failure, Variables, Context>,
): () => WithoutKey<Data, Failure, Variables, Context>
export function mutationOptions(options: unknown): unknown {
  return options
}
