// What both entries export that does not depend on Solid's version.
export { mutationOptions } from '../common/option-helpers.js'
export type {
  MutationOptions,
  UseBaseMutationResult,
  UseBaseMutationResult as CreateBaseMutationResult,
  UseMutateAsyncFunction,
  UseMutateAsyncFunction as CreateMutateAsyncFunction,
  UseMutateFunction,
  UseMutateFunction as CreateMutateFunction,
  UseMutationOptions,
  UseMutationOptions as CreateMutationOptions,
  UseMutationResult,
  UseMutationResult as CreateMutationResult,
} from './mutations/use-mutation.js'
export { infiniteQueryOptions } from './queries/infinite-query-options.js'
export type {
  DeclaredInfiniteQueryOptions,
  DefinedInitialDataInfiniteOptions,
  InfiniteQueryObserverOptions,
  InfiniteQueryOptions,
  UndefinedInitialDataInfiniteOptions,
  UseInfiniteQueryOptions,
  UseInfiniteQueryOptions as CreateInfiniteQueryOptions,
} from './queries/infinite-query-options.js'
export { queryOptions } from './queries/query-options.js'
export type {
  DeclaredQueryOptions,
  DefinedInitialDataOptions,
  QueryObserverOptions,
  QueryOptions,
  UndefinedInitialDataOptions,
  UseBaseQueryOptions,
  UseBaseQueryOptions as CreateBaseQueryOptions,
  UseQueryOptions,
  UseQueryOptions as CreateQueryOptions,
} from './queries/query-options.js'
export type {
  DefinedUseBaseQueryResult,
  DefinedUseBaseQueryResult as DefinedCreateBaseQueryResult,
  DefinedUseInfiniteQueryResult,
  DefinedUseInfiniteQueryResult as DefinedCreateInfiniteQueryResult,
  DefinedUseQueryResult,
  DefinedUseQueryResult as DefinedCreateQueryResult,
  UseBaseQueryResult,
  UseBaseQueryResult as CreateBaseQueryResult,
  UseInfiniteQueryResult,
  UseInfiniteQueryResult as CreateInfiniteQueryResult,
  UseQueryResult,
  UseQueryResult as CreateQueryResult,
} from './queries/use-query.js'
