import type { RetryOptions } from '../fetching/attempts.js'
import type { DefaultError, MutationKey, MutationMeta, QueryKey } from '../register.js'
import type { QueryClient } from '../upper-types.js'
import type { MutationInterceptor } from './mutation-run.js'

/** Mutations with the same `id` run one after another. */
export type MutationScope = { id: string }

/** The last argument of `mutationFn` and of each callback: one object for the whole mutation. */
export type MutationFunctionContext = {
  client: QueryClient
  meta: MutationMeta | undefined
  mutationKey?: MutationKey
  /** For a `durable` mutation: the same on every attempt, also after a reload. */
  idempotencyKey?: string
}

export type MutationFunction<Data = unknown, Variables = unknown> = (
  variables: Variables,
  context: MutationFunctionContext,
) => Promise<Data>

export interface MutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> extends RetryOptions<Failure> {
  mutationFn?: MutationFunction<Data, Variables>
  mutationKey?: MutationKey
  /** Runs first. What it returns is passed to the other callbacks. */
  onMutate?: (
    variables: Variables,
    context: MutationFunctionContext,
  ) => Promise<Prepared> | Prepared
  /** The mutation stays pending until a promise that a callback returns has settled. */
  onSuccess?: (
    data: Data,
    variables: Variables,
    onMutateResult: Prepared,
    context: MutationFunctionContext,
  ) => unknown
  onError?: (
    error: Failure,
    variables: Variables,
    onMutateResult: Prepared | undefined,
    context: MutationFunctionContext,
  ) => unknown
  onSettled?: (
    data: Data | undefined,
    error: Failure | null,
    variables: Variables,
    onMutateResult: Prepared | undefined,
    context: MutationFunctionContext,
  ) => unknown
  /** Keys to invalidate, by prefix, on success. The mutation does not wait for the refetch. */
  invalidates?:
    ReadonlyArray<QueryKey> | ((data: Data, variables: Variables) => ReadonlyArray<QueryKey>)
  /** Store the mutation until it settles, so that it survives a reload. It needs an `outbox`. */
  durable?: boolean
  scope?: MutationScope
  /** Milliseconds that a settled mutation stays in the cache once nothing observes it. */
  gcTime?: number
  meta?: MutationMeta
  /** @internal What `withInterceptor` has added, innermost first. */
  _interceptors?: Array<MutationInterceptor>
  /** Marks options that the client's defaults are already part of. */
  _defaulted?: boolean
}

export interface MutationObserverOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> extends MutationOptions<Data, Failure, Variables, Prepared> {
  /** Throw the error to the nearest error boundary. */
  throwOnError?: boolean | ((error: Failure) => boolean)
}

/** Callbacks of one `mutate` call. They run only if it is the latest, and is still observed. */
export interface MutateOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> {
  onSuccess?: (
    data: Data,
    variables: Variables,
    onMutateResult: Prepared | undefined,
    context: MutationFunctionContext,
  ) => void
  onError?: (
    error: Failure,
    variables: Variables,
    onMutateResult: Prepared | undefined,
    context: MutationFunctionContext,
  ) => void
  onSettled?: (
    data: Data | undefined,
    error: Failure | null,
    variables: Variables,
    onMutateResult: Prepared | undefined,
    context: MutationFunctionContext,
  ) => void
}

export type MutateFunctionRest<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> = undefined extends Variables
  ? [variables?: Variables, options?: MutateOptions<Data, Failure, Variables, Prepared>]
  : [variables: Variables, options?: MutateOptions<Data, Failure, Variables, Prepared>]

export type MutateFunction<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> = (...rest: MutateFunctionRest<Data, Failure, Variables, Prepared>) => Promise<Data>
