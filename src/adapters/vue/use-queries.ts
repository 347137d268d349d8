import { computed, toValue, unref } from 'vue'
import type { Ref } from 'vue'
import { replaceEqualDeep } from '../../core/index.js'
import type {
  DefaultError,
  QueryKey,
  QueryObserverOptions,
  QueryObserverResult,
} from '../../core/index.js'
import { queryListKind } from '../common/observer-kinds.js'
import type { DescribeArray, Described, DescribeEntry, EntryResult } from '../common/query-list.js'
import { followCallbackReads } from './callback-reads.js'
import type { QueryClient } from './query-client.js'
import type { KeyedFields, MaybeRef, MaybeRefOrGetter, ShallowOption } from './reactive-types.js'
import { withFollowedTimings } from './timing-getters.js'
import { unwrapQueryOptions } from './unwrap.js'
import { guarded, keepComputing, settled, useObserver } from './use-observer.js'
import { useQueryClient } from './use-query-client.js'

type Unref<Value> = Value extends Ref<infer Inner, never> ? Inner : Value

type PlainEntry<Entry> =
  Unref<Entry> extends infer Options ? { [Name in keyof Options]: Unref<Options[Name]> } : never

type OptionsFor<Description> =
  Description extends Described<infer Fetched, infer Failure, infer Data, infer Key>
    ? MaybeRef<
        KeyedFields<QueryObserverOptions<Fetched, Failure, Data, Fetched, Key>, QueryKey> &
          ShallowOption
      >
    : never

type EntryOptions<Entry> = OptionsFor<DescribeEntry<PlainEntry<Entry>, DefaultError>>

/** The options of a list of queries. The first branch is there for TypeScript to infer the list from. */
export type UseQueriesOptions<Entries extends unknown[]> = readonly unknown[] extends Entries
  ? Entries
  : { [Index in keyof Entries]: EntryOptions<Entries[Index]> }

/** The results of a list of queries: a tuple for a tuple, an array for an array. */
export type UseQueriesResults<Entries extends unknown[]> = {
  [Index in keyof Entries]: EntryResult<PlainEntry<Entries[Index]>>
}

interface ListOptions<Queries, Results, Combined> extends ShallowOption {
  /** The options of each query. The list may be empty, and may change length. */
  queries: MaybeRefOrGetter<Queries>
  /** Turns the results into one value. Refs that it reads are tracked. */
  combine?: (results: Results) => Combined
}

function unwrapList(source: MaybeRefOrGetter<unknown>): QueryObserverOptions[] {
  const list = unref(toValue(source))
  if (Array.isArray(list)) return list.map(unwrapQueryOptions<QueryObserverOptions>)
  throw new TypeError(
    'useQueries needs { queries }: an array of query options, or a ref or getter of one.',
  )
}

/** Fetches and follows a list of queries, which may change. Returns one ref of all results. */
export function useQueries<Entries extends unknown[], Combined = UseQueriesResults<Entries>>(
  options: ListOptions<
    | readonly [...UseQueriesOptions<Entries>]
    | readonly [...{ [Index in keyof Entries]: EntryOptions<Entries[Index]> }]
    | ReadonlyArray<OptionsFor<DescribeArray<Entries>>>,
    UseQueriesResults<Entries>,
    Combined
  >,
  queryClient?: QueryClient,
): Readonly<Ref<Combined>>
export function useQueries(
  { queries, combine, shallow }: ListOptions<unknown, never, unknown>,
  client = useQueryClient(),
): Readonly<Ref<unknown>> {
  const binding = useObserver(
    queryListKind,
    client,
    () => ({ queries: unwrapList(queries) }),
    (list, reads) => ({
      queries: list.queries.map((query, position) => withFollowedTimings(query, reads, position)),
    }),
  )

  const shown = new WeakMap<QueryObserverResult, { index: number; view: QueryObserverResult }>()

  /** The result with a `refetch` that, like `useQuery`'s, sees options changed in this tick. */
  function show(current: QueryObserverResult, index: number): QueryObserverResult {
    const known = shown.get(current)
    if (known?.index === index) return known.view
    const view: QueryObserverResult = {
      ...current,
      refetch(options) {
        const now = settled(binding)
        const isListed = now.some(({ refetch }) => refetch === current.refetch)
        return ((!isListed && now[index]) || current).refetch(options)
      },
    }
    shown.set(current, { index, view })
    return view
  }

  const results = computed(() => binding.result.value.map(show))
  const combined = combine ? useCombined(results, combine) : results
  return computed(() => guarded(combined.value, shallow))
}

/** `combine` stays out of the observer, so that a burst of results runs it once, and its refs are followed. */
function useCombined(
  results: Readonly<Ref<QueryObserverResult[]>>,
  combine: (results: never) => unknown,
): Readonly<Ref<unknown>> {
  const reads = followCallbackReads()
  return keepComputing(
    computed((previous) => {
      void reads.changes.value
      const current = results.value as never
      return replaceEqualDeep(
        previous,
        reads.call('combine', () => combine(current)),
      )
    }),
  )
}
