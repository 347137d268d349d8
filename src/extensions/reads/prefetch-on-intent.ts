import {
  type DefaultError,
  type FetchInfiniteQueryOptions,
  type FetchQueryOptions,
  noop,
  type QueryClient,
  type QueryKey,
  skipToken,
} from '../../core/index.js'
import { isObject } from '../../core/toolkit.js'
import { aClient, aDuration, anObject, checkOption } from '../common/check-option.js'
import { onIntent } from './intent.js'

export interface IntentOptions {
  /** `'hover'` (the default) is the pointer, focus or a touch. `'visible'` is scrolling into view. */
  when?: 'hover' | 'visible'
  /** How long the intent has to last, in milliseconds. A touch never waits. Default: 0. */
  waitMs?: number
}

/**
 * Prefetches a query when the user is about to need it. Returns its clean-up, so it fits a React
 * ref, a directive and a Svelte attachment. It honours `staleTime` and the browser's data saver.
 *
 * @example
 * <a ref={(link) => prefetchOnIntent(link, client, noteQuery(id))} href={`/notes/${id}`}>
 */
export function prefetchOnIntent<
  Page,
  Failure = DefaultError,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  element: Element | null | undefined,
  client: QueryClient,
  query: FetchInfiniteQueryOptions<Page, Failure, Page, Key, PageParam>,
  options?: IntentOptions,
): () => void
export function prefetchOnIntent<Fetched, Failure = DefaultError, Key extends QueryKey = QueryKey>(
  element: Element | null | undefined,
  client: QueryClient,
  query: FetchQueryOptions<Fetched, Failure, Fetched, Key>,
  options?: IntentOptions,
): () => void
export function prefetchOnIntent(
  element: Element | null | undefined,
  client: QueryClient,
  query: any,
  options: IntentOptions = {},
): () => void {
  checkOption('prefetchOnIntent', 'client', client, aClient)
  checkOption('prefetchOnIntent', 'query', query, [hasKey, "a query's options, with a queryKey"])
  checkOption('prefetchOnIntent', 'options', options, anObject)
  const { when = 'hover', waitMs = 0 } = options
  checkOption('prefetchOnIntent', 'when', when, [isTrigger, "'hover' or 'visible'"])
  checkOption('prefetchOnIntent', 'waitMs', waitMs, aDuration)
  // React 18 calls a ref with null as it lets go.
  if (element == null) return noop
  checkOption('prefetchOnIntent', 'element', element, [isElement, 'a DOM element'])

  const id = `${when} ${waitMs} ${client.defaultQueryOptions(query).queryHash}`
  return onIntent(element, { id, when, waitMs }, () => {
    if (savesData() || query.queryFn === skipToken || query.enabled === false) return
    if ('initialPageParam' in query) void client.prefetchInfiniteQuery(query)
    else void client.prefetchQuery(query)
  })
}

const hasKey = (query: unknown): boolean => isObject(query) && 'queryKey' in query
const isTrigger = (when: unknown): boolean => when === 'hover' || when === 'visible'
const isElement = (value: unknown): boolean => isObject(value) && 'addEventListener' in value

function savesData(): boolean {
  return !!(globalThis.navigator as { connection?: { saveData?: boolean } })?.connection?.saveData
}
