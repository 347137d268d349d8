import { QueriesObserver, replaceEqualDeep } from '../../core/index.js'
import type { QueryClient, QueryObserverOptions, QueryObserverResult } from '../../core/index.js'
import { aboutToApply } from '../common/about-to-apply.js'
import type { QueriesInput, QueriesResults } from '../common/query-list.js'
import { bindObserver, checkAccessor } from './bind-observer.svelte.js'
import type { Accessor } from './context.js'
import { liveView } from './live-view.js'

interface ListOptions<Queries, Results, Combined> {
  queries: Queries
  /** Turns the results into one object or array. Runes that it reads are tracked. */
  combine?: (results: Results) => Combined
}

/** Fetches and follows a list of queries, which may change. Returns a reactive array of results. */
export function createQueries<Entries extends unknown[], Combined = QueriesResults<Entries>>(
  options: Accessor<ListOptions<QueriesInput<Entries>, QueriesResults<Entries>, Combined>>,
  queryClient?: Accessor<QueryClient>,
): Combined
export function createQueries(
  source: Accessor<unknown>,
  queryClient?: Accessor<QueryClient>,
): unknown {
  checkAccessor('createQueries', source)
  const options = $derived(
    source() as ListOptions<QueryObserverOptions[], QueryObserverResult[], unknown>,
  )
  const binding = bindObserver(
    {
      options: (client) => ({
        queries: options.queries.map((query) => client.defaultQueryOptions(query)),
      }),
      create: (client, { queries }) => new QueriesObserver(client, queries),
      read: (list) => list.getCurrentResult(),
      predict(list, { queries }, isRestoring) {
        const predicted = queries.map((query) => aboutToApply(query, isRestoring))
        return list.getOptimisticResult(predicted, undefined)[0]
      },
      waitsForRestore: true,
    },
    queryClient,
  )

  let previous: unknown
  const combined = $derived.by(() => {
    if (!options.combine) return binding.result
    const value = (previous = replaceEqualDeep(previous, options.combine(binding.result)))
    if (typeof value === 'object' && value !== null) return value
    throw new TypeError(
      `createQueries' combine returned ${String(value)}, which cannot be reactive. Return an object that holds it.`,
    )
  })
  return liveView(() => combined)
}
