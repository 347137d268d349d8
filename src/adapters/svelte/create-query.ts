import type { DefaultError, DefinedQueryObserverResult, QueryClient } from '../../core/index.js'
import type { QueryKey, QueryObserverOptions, QueryObserverResult } from '../../core/index.js'
import { queryKind } from '../common/observer-kinds.js'
import type { DefinedInitialDataOptions } from '../common/option-helpers.js'
import { checkAccessor } from './bind-observer.svelte.js'
import type { Accessor } from './context.js'
import { observeQuery } from './observe-query.svelte.js'

/** A query's options, where what is cached may differ from what one fetch returns. */
export type CreateBaseQueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Cached = Fetched,
  Key extends QueryKey = QueryKey,
> = QueryObserverOptions<Fetched, Failure, Data, Cached, Key>

/** The options of `createQuery`. */
export type CreateQueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = CreateBaseQueryOptions<Fetched, Failure, Data, Fetched, Key>

/** What `createQuery` returns. */
export type CreateQueryResult<Data = unknown, Failure = DefaultError> = QueryObserverResult<
  Data,
  Failure
>

/** What `createQuery` returns when it has `initialData`. */
export type DefinedCreateQueryResult<
  Data = unknown,
  Failure = DefaultError,
> = DefinedQueryObserverResult<Data, Failure>

export type {
  CreateQueryResult as CreateBaseQueryResult,
  DefinedCreateQueryResult as DefinedCreateBaseQueryResult,
}

/** Fetches and follows a query. Runes that `options` reads are tracked, and each field of the result is reactive. */
export function createQuery<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: Accessor<DefinedInitialDataOptions<Fetched, Failure, Data, Key>>,
  queryClient?: Accessor<QueryClient>,
): DefinedCreateQueryResult<Data, Failure>
export function createQuery<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: Accessor<CreateQueryOptions<Fetched, Failure, Data, Key>>,
  queryClient?: Accessor<QueryClient>,
): CreateQueryResult<Data, Failure>
export function createQuery(
  options: Accessor<unknown>,
  queryClient?: Accessor<QueryClient>,
): unknown {
  checkAccessor('createQuery', options)
  return observeQuery(queryKind, options as Accessor<QueryObserverOptions>, queryClient)
}
