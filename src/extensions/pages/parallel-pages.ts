import { abortReason } from '../../core/toolkit.js'
import { type DefaultError, onlineManager, type QueryFunctionContext } from '../../core/index.js'
import { fetchOf, type Fetch } from '../../core/hooks.js'
import {
  aCount,
  aDuration,
  aFunction,
  anObject,
  aPositiveCount,
  checkOption,
  type Rule,
} from '../common/check-option.js'
import type { InferredEarly } from '../common/inferred-early.js'
import { loadPages } from './page-window.js'

/** What `fetchPage` receives. Its `signal` also aborts when the page proves to lie past the end. */
export type PageContext = Pick<QueryFunctionContext, 'client' | 'queryKey' | 'meta' | 'signal'> & {
  /** The number of the page to load. */
  page: number
}

export interface ParallelPagesOptions<Page> {
  /** Loads one page, and throws on failure. */
  fetchPage: (context: PageContext) => Page | Promise<Page>
  /** Whether no page follows this one. */
  isLast: (reply: Page, page: number) => boolean
  /** How many requests are in flight. Default: 10. */
  concurrency?: number
  /** Default: 0. */
  firstPage?: number
  /** As a query's option, but for each page. Default: 3. */
  retry?: boolean | number | ((failureCount: number, error: DefaultError) => boolean)
  /** As a query's option, but for each page. By default 1,000 ms, doubling up to 30,000. */
  retryDelay?: number | ((failureCount: number, error: DefaultError) => number)
  /** The query fails if none of this many pages is the last. Default: 10,000. */
  maxPages?: number
}

export interface ParallelPagesData<Page> {
  /** What `fetchPage` gave for each page, in order. */
  pages: Page[]
  /** The number of each page. */
  pageParams: number[]
  /** False while a first load is under way, and after it has failed. */
  isComplete: boolean
}

const orFunction = ([accepts, wanted]: Rule): Rule => [
  (value) => typeof value === 'function' || accepts(value),
  `${wanted}, or a function`,
]

/**
 * A query function that loads all pages of an endpoint that does not say how many there are,
 * several at a time.
 *
 * @example
 * queryFn: parallelPages({
 *   fetchPage: ({ page, signal }) => getPage(page, signal),
 *   isLast: (reply) => reply.last,
 * })
 */
export function parallelPages<Page>(
  options: ParallelPagesOptions<Page>,
): InferredEarly<(context: QueryFunctionContext) => Promise<ParallelPagesData<Page>>> {
  const check = (name: string, value: unknown, rule: Rule): void =>
    checkOption('parallelPages', name, value, rule)
  check('options', options, anObject)
  const { fetchPage, isLast, concurrency = 10, firstPage = 0, maxPages = 10_000 } = options
  const { retry = 3, retryDelay = (count) => Math.min(1000 * 2 ** count, 30_000) } = options
  check('fetchPage', fetchPage, aFunction)
  check('isLast', isLast, aFunction)
  check('concurrency', concurrency, aPositiveCount)
  check('concurrency', concurrency, [Number.isFinite, 'finite, as the number of pages is unknown'])
  check('firstPage', firstPage, [Number.isInteger, 'a whole number'])
  check('maxPages', maxPages, aPositiveCount)
  if (typeof retry !== 'boolean') check('retry', retry, orFunction(aCount))
  check('retryDelay', retryDelay, orFunction(aDuration))

  function delayAfter(failureCount: number, error: DefaultError): number | undefined {
    const isRetried =
      typeof retry === 'function'
        ? retry(failureCount, error)
        : retry === true || failureCount < Number(retry)
    if (!isRetried) return undefined
    return typeof retryDelay === 'function' ? retryDelay(failureCount, error) : retryDelay
  }

  const dataOf = (pages: readonly Page[], isComplete: boolean): ParallelPagesData<Page> => ({
    pages: [...pages],
    pageParams: pages.map((_, position) => firstPage + position),
    isComplete,
  })

  return async (context) => {
    const { client, queryKey, meta, signal } = context
    const fetch = fetchOf(context)
    const needsNetwork = fetch?.options.networkMode !== 'always'
    try {
      const pages = await loadPages<Page>({
        firstPage,
        concurrency,
        maxPages,
        signal,
        isLast,
        delayAfter,
        fetchPage: (page, signal) => fetchPage({ client, queryKey, meta, page, signal }),
        whenOnline: async (signal) => (needsNetwork ? whenOnline(signal) : undefined),
        onProgress: (pages) => {
          if (fetch && addsToWhatShows(fetch, pages.length)) showPart(fetch, dataOf(pages, false))
        },
      })
      return dataOf(pages, true)
    } catch (error) {
      // The page has had its retries. The query's own would load every page again.
      fetch?.declineRetries()
      throw error
    }
  }
}

function addsToWhatShows(fetch: Fetch, pageCount: number): boolean {
  const { query, isOver, isDiscarded } = fetch
  if (isOver || isDiscarded || isStatic(fetch)) return false
  const shown = query.state.data as ParallelPagesData<unknown> | undefined
  return shown === undefined || (shown?.isComplete === false && shown.pages.length < pageCount)
}

/** Static data is never fetched again, so a part of it would pass for the whole for good. */
function isStatic({ query, options }: Fetch): boolean {
  return query.isStatic() || ('staleTime' in options && options.staleTime === 'static')
}

/** A part counts as invalidated: if the load is cut short, no `staleTime` may stop the next one. */
function showPart({ query }: Fetch, data: unknown): void {
  const dataUpdatedAt = Date.now()
  query.setState({ data, dataUpdatedAt, status: 'success', error: null, isInvalidated: true })
}

/** A tunnel would otherwise use up a page's retries, and fail the whole load. */
function whenOnline(signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const check = (): void => {
      if (!signal.aborted && !onlineManager.isOnline()) return
      unsubscribe()
      signal.removeEventListener('abort', check)
      if (signal.aborted) reject(abortReason(signal))
      else resolve()
    }
    const unsubscribe = onlineManager.subscribe(check)
    signal.addEventListener('abort', check)
    check()
  })
}
