'use client'
import { QueryObserver } from '../../../core/index.js'
import type { QueryObserverResult } from '../../../core/index.js'
import { useQueryClient } from '../context/contexts.js'
import { useQueries as useCurrentQueries } from '../queries/use-queries.js'
import { readQueryArguments, spreadKeyInto, toCurrentOptions } from './query-arguments.js'
import type {
  KeyPartsFunction,
  QueryFunction,
  QueryKey,
  UseQueryOptions,
} from './query-arguments.js'
import { toLegacyResult, type UseQueryResult } from './query-result.js'
import { removeQuery, useLegacyQuery } from './use-legacy-query.js'
import { useQueryCallbacks } from './use-query-callbacks.js'

/** `useQuery` as react-query 2 and 3 had it, with positional arguments or one object. */
export function useQuery<
  Fetched = unknown,
  Failure = unknown,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(options: UseQueryOptions<Fetched, Failure, Data, Key>): UseQueryResult<Data, Failure>
export function useQuery<
  Fetched = unknown,
  Failure = unknown,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  queryKey: Key,
  queryFn: QueryFunction<Fetched, Key>,
  options?: UseQueryOptions<Fetched, Failure, Data, Key>,
): UseQueryResult<Data, Failure>
export function useQuery<
  Fetched = unknown,
  Failure = unknown,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  queryKey: Key,
  queryFn: KeyPartsFunction<Fetched>,
  options?: UseQueryOptions<Fetched, Failure, Data, Key>,
): UseQueryResult<Data, Failure>
export function useQuery<
  Fetched = unknown,
  Failure = unknown,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  queryKey: Key,
  options?: UseQueryOptions<Fetched, Failure, Data, Key>,
): UseQueryResult<Data, Failure>
export function useQuery(...args: unknown[]): unknown {
  const client = useQueryClient()
  return useLegacyQuery(QueryObserver, client, toCurrentOptions(client, readQueryArguments(args)))
}

export type PaginatedQueryResult<Data = unknown, Failure = unknown> = UseQueryResult<
  Data,
  Failure
> & {
  /** The data of this key, or of the last one until that has loaded. */
  resolvedData: Data | undefined
  /** The data of this key only. */
  latestData: Data | undefined
}

type PaginatedOptions<Data, Failure> = Omit<
  UseQueryOptions<Data, Failure>,
  'queryFn' | 'enabled'
> & {
  /** Loads the data. It throws on failure, and never gives `undefined`. */
  queryFn?: KeyPartsFunction<Data>
  /** Any falsy value, `undefined` included, disables the query. Left out, it runs. */
  enabled?: unknown
}

/** From react-query 2: keeps one page on screen while the next loads. `queryFn` takes the key's parts. */
export function usePaginatedQuery<Data = unknown, Failure = unknown>(
  queryKey: QueryKey,
  queryFn: KeyPartsFunction<Data>,
  options?: PaginatedOptions<Data, Failure>,
): PaginatedQueryResult<Data, Failure>
export function usePaginatedQuery<Data = unknown, Failure = unknown>(
  queryKey: QueryKey,
  options?: PaginatedOptions<Data, Failure>,
): PaginatedQueryResult<Data, Failure>
export function usePaginatedQuery<Data = unknown, Failure = unknown>(
  options: PaginatedOptions<Data, Failure> & {
    /** The query's other options. */
    config?: PaginatedOptions<Data, Failure>
  },
): PaginatedQueryResult<Data, Failure>
export function usePaginatedQuery(...args: unknown[]): unknown {
  const client = useQueryClient()
  const given = readQueryArguments(args)
  if (given.queryFn) given.queryFn = spreadKeyInto(given.queryFn)
  // In react-query 2, `enabled: user?.id` waits for the user.
  if ('enabled' in given) given.enabled = !!given.enabled
  const result = useLegacyQuery(
    QueryObserver,
    client,
    toCurrentOptions(client, { ...given, keepPreviousData: true }),
  )
  return {
    ...result,
    resolvedData: result.data,
    latestData: result.isPreviousData ? undefined : result.data,
  }
}

type DataOf<Options> = Options extends { select: (data: any) => infer Data }
  ? Data
  : Options extends { queryFn?: (...args: any[]) => infer Fetched }
    ? Awaited<Fetched>
    : unknown

/** `useQueries` as react-query 3 had it, with a bare array. */
export function useQueries<List extends UseQueryOptions<any, any, any, any>[]>(
  queries: readonly [...List],
): { [Index in keyof List]: UseQueryResult<DataOf<List[Index]>> }
export function useQueries(queries: readonly unknown[]): unknown {
  if (!Array.isArray(queries)) {
    throw new TypeError(
      "The legacy useQueries takes an array. For useQueries({ queries }), import it from 'freshet-query/react'.",
    )
  }
  const client = useQueryClient()
  const list = queries.map((query) => toCurrentOptions(client, readQueryArguments([query])))
  useQueryCallbacks(client, list)
  const results = useCurrentQueries({ queries: list as never[] }) as QueryObserverResult[]
  return results.map((result, index) => ({
    ...toLegacyResult(result),
    remove: () => removeQuery(client, list[index]!.queryHash),
  }))
}
