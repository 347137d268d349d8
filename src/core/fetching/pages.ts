import type { QueryKey } from '../register.js'
import type { Fetch } from './fetch.js'
import { createContext, type FetchDirection, type QueryFunction } from './query-function.js'

export interface InfiniteData<Page, PageParam = unknown> {
  /** What `queryFn` gave for each page, in order. */
  pages: Array<Page>
  /** The parameter that each page was loaded with. */
  pageParams: Array<PageParam>
}

export type GetNextPageParamFunction<PageParam, Page = unknown> = (
  lastPage: Page,
  allPages: Array<Page>,
  lastPageParam: PageParam,
  allPageParams: Array<PageParam>,
) => PageParam | undefined | null

export type GetPreviousPageParamFunction<PageParam, Page = unknown> = (
  firstPage: Page,
  allPages: Array<Page>,
  firstPageParam: PageParam,
  allPageParams: Array<PageParam>,
) => PageParam | undefined | null

export interface InitialPageParam<PageParam = unknown> {
  /** The `pageParam` of the first page to load. */
  initialPageParam: PageParam
}

export interface InfiniteQueryPageParamsOptions<
  Page = unknown,
  PageParam = unknown,
> extends InitialPageParam<PageParam> {
  /** The parameter of the page after the last one; `null` or `undefined` if there is none. */
  getNextPageParam: GetNextPageParamFunction<PageParam, Page>
  /** The parameter of the page before the first one; `null` or `undefined` if there is none. */
  getPreviousPageParam?: GetPreviousPageParamFunction<PageParam, Page>
}

export type Pages = InfiniteData<unknown>
type PagingOptions = Partial<InfiniteQueryPageParamsOptions<any, any>> & {
  queryKey?: QueryKey
  queryFn?: unknown
  maxPages?: number
  pages?: number
}

/** A page that has come, and how it was asked for. */
export interface LoadedPage {
  page: unknown
  pageParam: unknown
  direction: FetchDirection
  options: PagingOptions
}

/** The parameter of the page that lies beyond one end of the data, if there is such a page. */
export function paramBeyond(
  options: PagingOptions,
  data: Pages | undefined,
  direction: FetchDirection,
): unknown {
  if (!data?.pages?.length) return undefined
  const { pages, pageParams } = data
  const end = endOf(pages, direction)
  const getter = direction === 'forward' ? 'getNextPageParam' : 'getPreviousPageParam'
  return options[getter]?.(pages[end], pages, pageParams[end], pageParams)
}

/** What an infinite query runs for an attempt: one more page, or all of its pages again in turn. */
export function pageLoader(fetch: Fetch, options: PagingOptions): () => Promise<Pages> {
  const { query } = fetch
  const cached: Pages | undefined = query.state.data
  const cachedCount = cached?.pages?.length ?? 0
  const queryFn = options.queryFn as QueryFunction

  async function loadPage(pageParam: unknown, direction: FetchDirection): Promise<LoadedPage> {
    const page = await queryFn(createContext(fetch, options, { pageParam, direction }))
    return { page, pageParam, direction, options }
  }

  async function loadOneMore(began: Pages, direction: FetchDirection): Promise<Pages> {
    const pageParam = paramBeyond(options, began, direction)
    if (pageParam == null) return { pages: began.pages, pageParams: began.pageParams }
    const page = await loadPage(pageParam, direction)
    fetch.fetchOptions.pageRules?.onLoaded(fetch, began, page)
    return withPage(began, page)
  }

  // Kept between attempts, so that a retry goes on from the page that failed.
  let loaded: Pages | undefined
  let loadedCount = 0

  async function loadAll(): Promise<Pages> {
    if (loadedCount === 0) loaded = undefined
    do {
      const pageParam = loaded ? paramBeyond(options, loaded, 'forward') : firstParam()
      if (fetch.isOver || (loaded && pageParam == null)) break
      loaded = withPage(loaded, await loadPage(pageParam, 'forward'))
      fetch.onPage(false)
    } while (++loadedCount < (options.pages ?? cachedCount))
    loadedCount = 0
    fetch.onPage(true)
    return loaded!
  }

  /** A stored `null` is a parameter like any other. */
  function firstParam(): unknown {
    const stored = cached?.pageParams?.[0]
    return stored === undefined ? options.initialPageParam : stored
  }

  const { direction } = fetch
  return direction && cachedCount ? () => loadOneMore(cached!, direction) : loadAll
}

/** A list with one more page, less any that `maxPages` pushes out at the other end. */
export function withPage(
  list: Pages | undefined,
  { page, pageParam, direction, options }: LoadedPage,
): Pages {
  const most = options.maxPages || Infinity
  const extend = (items: Array<unknown> = [], item: unknown): Array<unknown> =>
    direction === 'forward' ? [...items, item].slice(-most) : [item, ...items].slice(0, most)
  return { pages: extend(list?.pages, page), pageParams: extend(list?.pageParams, pageParam) }
}

export function endOf(items: Array<unknown>, direction: FetchDirection): number {
  return direction === 'forward' ? items.length - 1 : 0
}
