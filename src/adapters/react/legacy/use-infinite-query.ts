'use client'
import { useMemo, useState } from 'react'
import { InfiniteQueryObserver } from '../../../core/index.js'
import type { InfiniteData, RefetchOptions } from '../../../core/index.js'
import { useQueryClient } from '../context/contexts.js'
import { withPageOptions, type ChosenParams, type PageOptions } from './page-options.js'
import { readQueryArguments, spreadKeyInto, toCurrentOptions } from './query-arguments.js'
import type {
  KeyPartsFunction,
  Loose,
  QueryFunction,
  QueryKey,
  UseQueryOptions,
} from './query-arguments.js'
import { toLegacyResult, type UseQueryResult } from './query-result.js'
import { useLegacyQuery } from './use-legacy-query.js'

export interface UseInfiniteQueryOptions<
  Page = unknown,
  Failure = unknown,
  Data = Page,
  Key extends QueryKey = QueryKey,
>
  extends
    Omit<UseQueryOptions<InfiniteData<Page>, Failure, InfiniteData<Data>, Key>, 'queryFn'>,
    PageOptions<Page> {
  /** Loads the data. It throws on failure, and never gives `undefined`. */
  queryFn?: QueryFunction<Page, Key>
}

type FetchPage<Data, Failure> = (
  options?: RefetchOptions & { pageParam?: unknown },
) => Promise<UseInfiniteQueryResult<Data, Failure>>

export type UseInfiniteQueryResult<Data = unknown, Failure = unknown> = UseQueryResult<
  InfiniteData<Data>,
  Failure
> & {
  /** Loads the page after the last one. By default it replaces a fetch that is running. */
  fetchNextPage: FetchPage<Data, Failure>
  /** Loads the page before the first one. By default it replaces a fetch that is running. */
  fetchPreviousPage: FetchPage<Data, Failure>
  /** `getNextPageParam` gives something other than `null` or `undefined`. */
  hasNextPage?: boolean
  /** `getPreviousPageParam` gives something other than `null` or `undefined`. */
  hasPreviousPage?: boolean
  /** The request of `fetchNextPage` is running. */
  isFetchingNextPage: boolean
  /** The request of `fetchPreviousPage` is running. */
  isFetchingPreviousPage: boolean
}

type FetchMoreOptions<Page, Failure> = Omit<
  UseQueryOptions<Page[], Failure>,
  'queryFn' | 'select'
> & {
  /** The parameter of the next page, or a falsy value if there is none. */
  getFetchMore: (lastPage: Page, allPages: Page[]) => unknown
}

type FetchMoreResult<Page, Failure> = UseQueryResult<Page[], Failure> & {
  /** Loads the next page. */
  fetchMore: (pageParam?: unknown) => Promise<Page[] | undefined>
  /** `getFetchMore` says that there is another page. */
  canFetchMore: boolean | undefined
  /** Set while `fetchMore` loads a page. */
  isFetchingMore: 'next' | false
}

/**
 * `useInfiniteQuery` as react-query 3 had it, with no `initialPageParam`. With `getFetchMore` it is
 * that of react-query 2, whose `data` is the array of pages.
 */
export function useInfiniteQuery<
  Page = unknown,
  Failure = unknown,
  Data = Page,
  Key extends QueryKey = QueryKey,
>(options: UseInfiniteQueryOptions<Page, Failure, Data, Key>): UseInfiniteQueryResult<Data, Failure>
export function useInfiniteQuery<
  Page = unknown,
  Failure = unknown,
  Data = Page,
  Key extends QueryKey = QueryKey,
>(
  queryKey: Key,
  queryFn: QueryFunction<Page, Key>,
  options?: UseInfiniteQueryOptions<Page, Failure, Data, Key>,
): UseInfiniteQueryResult<Data, Failure>
export function useInfiniteQuery<
  Page = unknown,
  Failure = unknown,
  Data = Page,
  Key extends QueryKey = QueryKey,
>(
  queryKey: Key,
  options?: UseInfiniteQueryOptions<Page, Failure, Data, Key>,
): UseInfiniteQueryResult<Data, Failure>
export function useInfiniteQuery<Page = unknown, Failure = unknown>(
  queryKey: QueryKey,
  queryFn: KeyPartsFunction<Page>,
  options: FetchMoreOptions<Page, Failure>,
): FetchMoreResult<Page, Failure>
export function useInfiniteQuery(...args: unknown[]): unknown {
  const client = useQueryClient()
  const given = readQueryArguments(args)
  const options = toCurrentOptions(client, given.getFetchMore ? fromFetchMore(given) : given)
  const [chosen] = useState<ChosenParams>({})
  const result = useLegacyQuery(
    InfiniteQueryObserver,
    client,
    withPageOptions(client, options, chosen),
  )

  const { fetchMore, ...actions } = useMemo(() => {
    const fetchAt =
      (end: keyof ChosenParams, fetchPage: Loose[string]) => async (request?: Loose) => {
        chosen[end] = request?.pageParam
        try {
          return toLegacyResult(await fetchPage(request))
        } finally {
          if (chosen[end] === request?.pageParam) chosen[end] = undefined
        }
      }
    const fetchNextPage = fetchAt('next', result.fetchNextPage)
    return {
      fetchNextPage,
      fetchPreviousPage: fetchAt('previous', result.fetchPreviousPage),
      fetchMore: async (pageParam?: unknown) => (await fetchNextPage({ pageParam })).data,
    }
  }, [result.fetchNextPage])

  // Both are unknown until there is a page and a getter to ask.
  const hasNextPage = result.data && options.getNextPageParam && result.hasNextPage
  const hasPreviousPage = result.data && options.getPreviousPageParam && result.hasPreviousPage
  if (!given.getFetchMore) return { ...result, ...actions, hasNextPage, hasPreviousPage }
  return {
    ...result,
    fetchMore,
    canFetchMore: hasNextPage,
    isFetchingMore: result.isFetchingNextPage && 'next',
  }
}

const pagesOf = (data: InfiniteData<unknown>) => data.pages

function fromFetchMore({ getFetchMore, queryFn, ...options }: Loose): Loose {
  return {
    ...options,
    ...(queryFn && { queryFn: spreadKeyInto(queryFn) }),
    getNextPageParam: (page: unknown, pages: unknown[]) => getFetchMore(page, pages) || undefined,
    select: pagesOf,
  }
}
