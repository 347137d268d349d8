import type { RetryOptions } from '../fetching/attempts.js'
import type { DefaultError, MutationKey, MutationMeta, QueryKey } from '../register.js'
import type { QueryClient } from '../upper-types.js'
import type { Steer } from './mutation-run.js'
import type { MutationInterceptor } from './steering.js'

/** Mutations with the same `id` run one after another. */
export type MutationScope = { id: string }

/** The last argument of `mutationFn` and of each callback: one object for the whole mutation. */
export type MutationFunctionContext = {
  /** The client that runs the mutation. */
  client: QueryClient
  /** The mutation's `meta` option. */
  meta: MutationMeta | undefined
  /** The mutation's key, if it has one. */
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
  /** Sends the write. It gets what `mutate` was given, and throws on failure. */
  mutationFn?: MutationFunction<Data, Variables>
  /** Names the write, for filters, `setMutationDefaults` and storage. */
  mutationKey?: MutationKey
  /** Runs first. What it returns is passed to the other callbacks. */
  onMutate?: (
    variables: Variables,
    context: MutationFunctionContext,
  ) => Promise<Prepared> | Prepared
  /**
   * Runs after a success. If it returns a promise, the mutation stays pending until that settles.
   */
  onSuccess?: (
    data: Data,
    variables: Variables,
    onMutateResult: Prepared,
    context: MutationFunctionContext,
  ) => unknown
  /** Runs after the last attempt has failed, even if the component has gone. */
  onError?: (
    error: Failure,
    variables: Variables,
    onMutateResult: Prepared | undefined,
    context: MutationFunctionContext,
  ) => unknown
  /** Runs after `onSuccess` or `onError`. */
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
  /**
   * Store the mutation until it settles, so that it survives a reload. It needs a `mutationKey` and
   * an `outbox`. The default is `false`.
   */
  durable?: boolean
  /** Mutations with the same `id` here are sent one at a time. By default, all run in parallel. */
  scope?: MutationScope
  /** Milliseconds that a settled, unobserved mutation stays in the cache: by default 5 minutes. */
  gcTime?: number
  /** Anything of your own. `mutationFn` and the callbacks find it in their last argument. */
  meta?: MutationMeta
  /** @internal What `withInterceptor` has added, innermost first. */
  _interceptors?: Array<MutationInterceptor>
  /** @internal What calls those. */
  _steer?: Steer
  /** Marks options that the client's defaults are already part of. */
  _defaulted?: boolean
}

export interface MutationObserverOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> extends MutationOptions<Data, Failure, Variables, Prepared> {
  /** Throw the error to the nearest error boundary. The default is `false`. */
  throwOnError?: boolean | ((error: Failure) => boolean)
}

/** Callbacks of one `mutate` call. They run only if it is the latest, and is still observed. */
export interface MutateOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> {
  /** Runs after a success, if this call is the latest and its component is still mounted. */
  onSuccess?: (
    data: Data,
    variables: Variables,
    onMutateResult: Prepared | undefined,
    context: MutationFunctionContext,
  ) => void
  /** Runs after a failure, if this call is the latest and its component is still mounted. */
  onError?: (
    error: Failure,
    variables: Variables,
    onMutateResult: Prepared | undefined,
    context: MutationFunctionContext,
  ) => void
  /** Runs after either, if this call is the latest and its component is still mounted. */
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
