import { computed, effect, untracked } from '@angular/core'
import type { Injector, Signal } from '@angular/core'
import type { QueryObserverOptions, QueryObserverResult } from '../../../core/index.js'
import { queryListKind } from '../../common/observer-kinds.js'
import { assertOptionsFunction } from '../../common/options-function.js'
import type {
  DescribeEntry,
  HasInitialData,
  QueriesInput,
  QueriesResults as PlainResults,
} from '../../common/query-list.js'
import type { Binding } from '../binding/bind-observer.js'
import { sharedComputed } from '../binding/cache-signal.js'
import { inContext } from '../binding/injection-context.js'
import { signalFields } from '../binding/signal-fields.js'
import { bindFetching, notifyingOfAll, queryMethods } from './bind-query.js'
import type { CreateQueryResult, DefinedCreateQueryResult } from './query-results.js'

type EntrySignals<Entry> = Entry extends unknown
  ? HasInitialData<Entry> extends true
    ? DefinedCreateQueryResult<DescribeEntry<Entry>['data'], DescribeEntry<Entry>['failure']>
    : CreateQueryResult<DescribeEntry<Entry>['data'], DescribeEntry<Entry>['failure']>
  : never

/** The results of a list of queries, each a record of signals. */
export type QueriesResults<Entries extends unknown[]> = {
  [Index in keyof Entries]: EntrySignals<Entries[Index]>
}

/** The options of `injectQueries`. */
export interface InjectQueriesOptions<
  Entries extends unknown[],
  Combined = QueriesResults<Entries>,
> {
  /** The options of each query. The list may be empty, and may change length. */
  queries: QueriesInput<Entries>
  /** Makes one value of the results, which it gets as plain values. It may read signals. */
  combine?: (results: PlainResults<Entries>) => Combined
}

/** Follows a list of queries, which may be empty or change length. */
export function injectQueries<Entries extends unknown[], Combined = QueriesResults<Entries>>(
  getOptions: () => InjectQueriesOptions<Entries, Combined>,
  injector?: Injector,
): Signal<Combined> {
  assertOptionsFunction(getOptions)
  const options = computed(getOptions)
  return inContext(injectQueries, injector, () => {
    const list = bindFetching(queryListKind, () => ({
      queries: (options().queries as readonly QueryObserverOptions[]).map(notifyingOfAll),
    }))
    const combined = sharedComputed(() =>
      options().combine?.(list.result() as PlainResults<Entries>),
    )
    // `combine` may have effects, so it runs even if nothing shows its value.
    effect(() => void combined())
    const entries = entrySignals(list)
    return computed(() => (options().combine ? combined() : entries()) as Combined)
  })
}

/** A record of signals for each position. The array is new only when its length is. */
function entrySignals(list: Binding<QueryObserverResult[]>): Signal<unknown[]> {
  const length = computed(() => list.result().length)
  let entries: unknown[] = []

  function entryAt(index: number) {
    // A row that is on its way out may be read once more.
    let last = list.result()[index]!
    const result = computed(() => {
      last = list.result()[index] ?? last
      return last
    })
    return signalFields({ result, settled: () => list.settled()[index] ?? last }, queryMethods)
  }

  return computed(() => {
    const count = length()
    entries = untracked(() =>
      Array.from({ length: count }, (_, index) => entries[index] ?? entryAt(index)),
    )
    return entries
  })
}
