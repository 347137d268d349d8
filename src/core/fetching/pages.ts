import type { Fetch } from './fetch.js'
import { createContext, type FetchDirection, type QueryFunction } from './query-function.js'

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
export function pageLoader(fetch: Fetch, queryFn: QueryFunction): () => Promise<Pages> {
  const { query } = fetch
  const options: PagingOptions = fetch.options
  const cached: Pages | undefined = query.state.data
  const count = cached?.pages?.length
  const more = count ? fetch.fetchOptions.meta?.fetchMore : undefined
  const direction = more?.direction ?? 'forward'
  // Kept between attempts, so that a retry goes on from the page that failed.
  let loaded: Pages | undefined
  let done = 0

  /** A list with one more item, less any that `maxPages` pushes out at the other end. */
  const extend = <Item>(items: Array<Item> = [], item: Item): Array<Item> => {
    const excess = items.length >= (options.maxPages || Infinity) ? 1 : 0
    return direction === 'forward'
      ? [...items.slice(excess), item]
      : [item, ...items.slice(0, items.length - excess)]
  }

  return async () => {
    if (more || !done) loaded = more && cached
    do {
      const pageParam = loaded
        ? paramBeyond(options, loaded, direction)
        : (cached?.pageParams?.[0] ?? options.initialPageParam)
      if (fetch.isOver || (loaded && pageParam == null)) break
      const page = await queryFn(createContext(fetch, { pageParam, direction }))
      const addTo = (data: Pages | undefined): Pages => ({
        pages: extend(data?.pages, page),
        pageParams: extend(data?.pageParams, pageParam),
      })
      // One more page joins the list as it is by then, with any edit made in the meantime.
      if (more) return (fetch.rebase = () => addTo(query.state.data))()
      loaded = addTo(loaded)
      fetch.isPartial = true
    } while (++done < (options.pages ?? count!))
    done = 0
    fetch.isPartial = !!more
    return loaded!
  }
}
