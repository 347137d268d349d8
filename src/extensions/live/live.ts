import { withAttachment } from '../../core/hooks.js'
import type {
  DefaultError,
  InfiniteData,
  InfiniteQueryObserverOptions,
  QueryFunction,
  QueryKey,
  QueryKeyWithDataTag,
  QueryObserverOptions,
} from '../../core/index.js'
import { aDuration, aFunction, anObject, checkOption } from '../common/check-option.js'
import { feedsOf, type WithLive } from './feeds.js'
import type { AnyLiveOptions, LiveOptions } from './live-options.js'

type Paged<Page, Failure, Data, Key extends QueryKey, PageParam> = Omit<
  InfiniteQueryObserverOptions<Page, Failure, Data, Key, PageParam>,
  'suspense'
>
type Plain<Fetched, Failure, Data, Key extends QueryKey> = Omit<
  QueryObserverOptions<Fetched, Failure, Data, Fetched, Key>,
  'suspense'
>
/** With a function in place of `skipToken`, as the suspense hooks want it. */
type Runnable<Options, Fn> = Omit<Options, 'queryFn'> & {
  /** Loads the data. It throws on failure, and never gives `undefined`. */
  queryFn?: Fn
}
type Seeded<Data> = { initialData: Exclude<Data, undefined> | (() => Exclude<Data, undefined>) }

/**
 * Options for a query that the server keeps up to date. A key has one connection for as long as it
 * is observed, no event is lost to a fetch, and a lost connection is made again.
 *
 * @example
 * useQuery(live({
 *   queryKey: ['room', id],
 *   queryFn: () => getMessages(id),
 *   subscribe({ update, fail }) {
 *     const source = new EventSource(`/rooms/${id}/events`)
 *     source.onmessage = (event) => update((messages) => upsert(messages, JSON.parse(event.data)))
 *     source.onerror = fail
 *     return () => source.close()
 *   },
 * }))
 */
export function live<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: Runnable<
    Paged<Page, Failure, Data, Key, PageParam>,
    QueryFunction<Page, Key, PageParam>
  > &
    LiveOptions<InfiniteData<NoInfer<Page>, NoInfer<PageParam>>, NoInfer<Key>>,
): NoInfer<
  Runnable<Paged<Page, Failure, Data, Key, PageParam>, QueryFunction<Page, Key, PageParam>> &
    QueryKeyWithDataTag<Key, InfiniteData<Page>, Failure>
>
export function live<
  Fetched,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: Runnable<Plain<Fetched, Failure, Data, Key>, QueryFunction<Fetched, Key>> &
    Seeded<Fetched> &
    LiveOptions<NoInfer<Fetched>, NoInfer<Key>>,
): NoInfer<
  Runnable<Plain<Fetched, Failure, Data, Key>, QueryFunction<Fetched, Key>> &
    Seeded<Fetched> &
    QueryKeyWithDataTag<Key, Fetched, Failure>
>
export function live<
  Fetched,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: Runnable<Plain<Fetched, Failure, Data, Key>, QueryFunction<Fetched, Key>> &
    LiveOptions<NoInfer<Fetched>, NoInfer<Key>>,
): NoInfer<
  Runnable<Plain<Fetched, Failure, Data, Key>, QueryFunction<Fetched, Key>> &
    QueryKeyWithDataTag<Key, Fetched, Failure>
>
export function live<
  Fetched,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  options: Plain<Fetched, Failure, Data, Key> & LiveOptions<NoInfer<Fetched>, NoInfer<Key>>,
): NoInfer<Plain<Fetched, Failure, Data, Key> & QueryKeyWithDataTag<Key, Fetched, Failure>>
export function live<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  options: Paged<Page, Failure, Data, Key, PageParam> &
    LiveOptions<InfiniteData<NoInfer<Page>, NoInfer<PageParam>>, NoInfer<Key>>,
): NoInfer<
  Paged<Page, Failure, Data, Key, PageParam> & QueryKeyWithDataTag<Key, InfiniteData<Page>, Failure>
>
export function live(options: AnyLiveOptions): object {
  checkOption('live', 'options', options, anObject)
  const { subscribe, lingerMs, versionOf, ...query } = options
  checkOption('live', 'subscribe', subscribe, aFunction)
  if (lingerMs !== undefined) checkOption('live', 'lingerMs', lingerMs, aDuration)
  if (versionOf !== undefined) checkOption('live', 'versionOf', versionOf, aFunction)
  const marked: WithLive = { ...query, _live: { subscribe, lingerMs, versionOf } }
  return withAttachment(marked, feedsOf)
}
