import type { InfiniteData, QueryClient } from '../../../core/index.js'
import type { Loose } from './query-arguments.js'

export interface PageOptions<Page = unknown> {
  /** The parameter of the page after the last one; `undefined` if there is none. */
  getNextPageParam?: (lastPage: Page, allPages: Page[]) => unknown
  /** The parameter of the page before the first one; `null` or `undefined` if there is none. */
  getPreviousPageParam?: (firstPage: Page, allPages: Page[]) => unknown
}

/** The parameter that a running `fetchNextPage({ pageParam })` or `fetchPreviousPage` was given. */
export interface ChosenParams {
  next?: unknown
  previous?: unknown
}

/** In react-query 3 the first page has no parameter, and both getters are optional. */
export function withPageOptions(
  client: QueryClient,
  options: Loose,
  chosen: ChosenParams = {},
): Loose {
  const { getNextPageParam, getPreviousPageParam, queryHash } = options
  const orNone = (param: unknown) => (param === false ? undefined : param)
  /** With no getter, a refetch asks for the pages that it has. */
  const knownParam = (index: number) =>
    (client.getQueryCache().get(queryHash)?.state.data as InfiniteData<unknown> | undefined)
      ?.pageParams[index]
  return {
    ...options,
    getNextPageParam: (page: unknown, pages: unknown[], ...rest: unknown[]) =>
      chosen.next ??
      (getNextPageParam
        ? orNone(getNextPageParam(page, pages, ...rest))
        : knownParam(pages.length)),
    getPreviousPageParam: (...args: unknown[]) =>
      chosen.previous ?? orNone(getPreviousPageParam?.(...args)),
  }
}
