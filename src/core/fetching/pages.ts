import type { Fetch } from './fetch.js'
import { createContext, type FetchDirection } from './query-function.js'

export interface InfiniteData<Page, PageParam = unknown> {
  pages: Array<Page>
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
  initialPageParam: PageParam
}

export interface InfiniteQueryPageParamsOptions<
  Page = unknown,
  PageParam = unknown,
> extends InitialPageParam<PageParam> {
  /** The parameter of the page after the last one; `null` or `undefined` if there is none. */
  getNextPageParam: GetNextPageParamFunction<PageParam, Page>
  getPreviousPageParam?: GetPreviousPageParamFunction<PageParam, Page>
}

type Pages = InfiniteData<unknown>
type PagingOptions = Partial<InfiniteQueryPageParamsOptions<any, any>> & {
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
  const isForward = direction === 'forward'
  const end = isForward ? pages.length - 1 : 0
  const getParam = isForward ? options.getNextPageParam : options.getPreviousPageParam
  return getParam?.(pages[end], pages, pageParams[end], pageParams)
}

/** What an infinite query runs for an attempt: one more page, or all of its pages again in turn. */
export function pageLoader(fetch: Fetch): () => Promise<Pages> {
  const { query } = fetch
  const options: PagingOptions = fetch.options
  const direction = fetch.request.meta?.fetchMore?.direction
  const cached: Pages | undefined = query.state.data
  // Kept between attempts, so that a retry goes on from the page that failed.
  let loaded: Pages | undefined
  let done = 0

  /** Loads a page, and returns the function that adds it to a list. */
  async function loadPage(pageParam: unknown, direction: FetchDirection) {
    if (fetch.isOver) throw fetch.signal.reason
    const page = await fetch.callQueryFn(createContext(fetch, { pageParam, direction }))
    const extend = <Item>(items: Array<Item> = [], item: Item): Array<Item> => {
      const longer = direction === 'forward' ? [...items, item] : [item, ...items]
      if (!options.maxPages || longer.length <= options.maxPages) return longer
      return direction === 'forward' ? longer.slice(1) : longer.slice(0, -1)
    }
    return (data: Pages | undefined): Pages => ({
      pages: extend(data?.pages, page),
      pageParams: extend(data?.pageParams, pageParam),
    })
  }

  async function loadOneMore(direction: FetchDirection): Promise<Pages> {
    const param = paramBeyond(options, cached, direction)
    const addTo = param == null ? (data: Pages) => data : await loadPage(param, direction)
    // The page joins the list as it is by then, with any edit made in the meantime.
    const rebase = (fetch.rebase = () => addTo(query.state.data ?? cached))
    return rebase()
  }

  async function loadAll(): Promise<Pages> {
    const count = options.pages ?? cached?.pages?.length ?? 1
    if (!loaded) done = 0
    do {
      const param = loaded
        ? paramBeyond(options, loaded, 'forward')
        : (cached?.pageParams?.[0] ?? options.initialPageParam)
      if (loaded && param == null) break
      loaded = (await loadPage(param, 'forward'))(loaded)
      fetch.isPartial = true
    } while (++done < count)
    const complete = loaded
    loaded = undefined
    fetch.isPartial = false
    return complete
  }

  return () => (direction && cached?.pages?.length ? loadOneMore(direction) : loadAll())
}
