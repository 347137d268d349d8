import type { QueryKey } from '../register.js'
import { type Fields, isPlainObject } from '../values.js'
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

type Pages = InfiniteData<unknown>
type PagingOptions = Partial<InfiniteQueryPageParamsOptions<any, any>> & {
  queryKey?: QueryKey
  queryFn?: unknown
  maxPages?: number
  pages?: number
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

  async function loadPage(list: Pages | undefined, pageParam: unknown, direction: FetchDirection) {
    const page = await queryFn(createContext(fetch, options, { pageParam, direction }))
    return { page, list: withPage(list, page, pageParam, direction, options) }
  }

  async function loadOneMore(began: Pages, direction: FetchDirection): Promise<Pages> {
    const pageParam = paramBeyond(options, began, direction)
    if (pageParam == null) return { pages: began.pages, pageParams: began.pageParams }
    const { page, list } = await loadPage(began, pageParam, direction)
    // The page joins the list as it is by then, with any edit made in the meantime.
    fetch.amendReply(() => {
      const current: Pages | undefined = query.state.data
      if (current === began || !current?.pages?.length || !current.pageParams) return list
      const continues =
        isEqual(endParam(current, direction), endParam(began, direction)) ||
        isEqual(paramBeyond(options, current, direction), pageParam)
      return continues ? withPage(current, page, pageParam, direction, options) : current
    })
    return list
  }

  // Kept between attempts, so that a retry goes on from the page that failed.
  let loaded: Pages | undefined
  let loadedCount = 0

  async function loadAll(): Promise<Pages> {
    if (loadedCount === 0) loaded = undefined
    do {
      const pageParam = loaded ? paramBeyond(options, loaded, 'forward') : firstParam()
      if (fetch.isOver || (loaded && pageParam == null)) break
      loaded = (await loadPage(loaded, pageParam, 'forward')).list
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
function withPage(
  list: Pages | undefined,
  page: unknown,
  pageParam: unknown,
  direction: FetchDirection,
  { maxPages }: PagingOptions,
): Pages {
  const most = maxPages || Infinity
  const extend = (items: Array<unknown> = [], item: unknown): Array<unknown> =>
    direction === 'forward' ? [...items, item].slice(-most) : [item, ...items].slice(0, most)
  return { pages: extend(list?.pages, page), pageParams: extend(list?.pageParams, pageParam) }
}

function endOf(items: Array<unknown>, direction: FetchDirection): number {
  return direction === 'forward' ? items.length - 1 : 0
}

function endParam({ pages, pageParams }: Pages, direction: FetchDirection): unknown {
  return pageParams[endOf(pages, direction)]
}

/** Parameters are compared by value, since an edit may have cloned the whole list. */
function isEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime()
  if (!hasParts(a) || !hasParts(b)) return false
  return Object.keys({ ...a, ...b }).every((name) => isEqual(a[name], b[name]))
}

function hasParts(value: unknown): value is Fields {
  return Array.isArray(value) || isPlainObject(value)
}
