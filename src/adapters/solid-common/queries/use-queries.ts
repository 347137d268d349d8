import { QueriesObserver, replaceEqualDeep } from '../../../core/index.js'
import type { QueryClient, QueryObserverOptions, QueryObserverResult } from '../../../core/index.js'
import { isObject } from '../../../core/internal.js'
import { assertOptionsFunction } from '../../common/options-function.js'
import type { QueriesInput, QueriesResults } from '../../common/query-list.js'
import { derived } from '../binding/derived.js'
import { reactiveObject } from '../binding/reactive-object.js'
import { useClient } from '../client.js'
import type { Accessor, Solid } from '../runtime.js'
import { asFeedObserver, queryFeed } from './query-feed.js'
import type { Feed } from './query-feed.js'
import type { ReconcileOption, StreamOption } from './query-options.js'
import { queryView } from './query-view.js'
import type { QueryFrame } from './query-view.js'
import { withCopiedWrites, withNotifications } from './solid-defaults.js'

/** These are added to every entry alike, so they cannot name an entry's data. */
type EntryExtras = StreamOption & ReconcileOption<any>

export type UseQueries = <
  Entries extends unknown[],
  Combined extends object = QueriesResults<Entries>,
>(
  options: Accessor<{
    queries: QueriesInput<Entries, EntryExtras>
    /** Makes one object or array of the results. It may read signals, and it never suspends. */
    combine?: (results: QueriesResults<Entries>) => Combined
  }>,
  client?: Accessor<QueryClient>,
) => Combined

interface ListOptions {
  queries: readonly QueryObserverOptions[]
  combine?: (results: QueryObserverResult[]) => object
}

export const queriesHookFor = (solid: Solid) =>
  ((getOptions: Accessor<ListOptions>, client?: Accessor<QueryClient>) => {
    assertOptionsFunction(getOptions)
    const getClient = useClient(solid, client)
    const options = derived(solid, () => getOptions())
    const feed = queryFeed<QueryObserverResult[]>(solid, getClient, () => options().queries, {
      create: (owner, first) =>
        asFeedObserver(new QueriesObserver(owner, first), (queries) => ({ queries })),
      queryResults: (results) => results,
      prepare: (query) => withCopiedWrites(solid, withNotifications(query)),
    })
    const entries = entryViews(solid, feed)

    return reactiveObject(
      solid,
      derived<object>(solid, (previous) => {
        const { combine } = options()
        if (!combine) return entries()
        const combined = combine(feed().result)
        if (isObject(combined)) return replaceEqualDeep(previous, combined)
        throw new TypeError(
          'In Solid, `combine` must return an object or an array: wrap the value, as in { total }.',
        )
      }),
    )
  }) as UseQueries

/** A view for each position. The array is new only when its length is. */
function entryViews(solid: Solid, feed: Feed<QueryObserverResult[]>): Accessor<object[]> {
  const own = solid.captureOwner()
  const length = derived(solid, () => feed().result.length)
  const views: object[] = []

  function viewAt(index: number): object {
    const frame = derived<QueryFrame>(solid, (previous) => {
      const { request, result: results } = feed()
      const result = results[index]
      const isSame = result === previous?.result && request === previous?.request
      // A position that the list has lost keeps its last frame, until the list grows again.
      if (!result || isSame) return previous!
      return { request, result, options: request.options[index]!, isListed: true }
    })
    return queryView(solid, frame, ['refetch'])
  }

  return derived(solid, () => {
    const count = length()
    while (views.length < count) views.push(own(() => viewAt(views.length)))
    return views.slice(0, count)
  })
}
