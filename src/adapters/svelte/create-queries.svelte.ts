import { untrack } from 'svelte'
import { replaceEqualDeep } from '../../core/index.js'
import type { QueryClient, QueryObserverOptions, QueryObserverResult } from '../../core/index.js'
import { queryListKind } from '../common/observer-kinds.js'
import type { QueriesInput, QueriesResults } from '../common/query-list.js'
import { bindObserver, checkAccessor } from './bind-observer.svelte.js'
import type { Accessor } from './context.js'
import { liveView } from './live-view.svelte.js'
import { toListOfFields } from './result-fields.svelte.js'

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
  const list = bindObserver(queryListKind, {
    options: () => options,
    queryClient,
    startsAfterScript: true,
  })
  const entries = toListOfFields(list)
  const call = callerThatAllowsWrites()

  let previous: unknown
  const shown = $derived.by(() => {
    const { combine } = options
    if (!combine) return entries()
    const results = list.result
    previous = replaceEqualDeep(
      previous,
      call(() => combine(results)),
    )
    if (typeof previous === 'object' && previous !== null) return previous
    throw new TypeError(
      `createQueries' combine returned ${String(previous)}, which cannot be reactive. Return an object that holds it.`,
    )
  })
  // `combine` may have effects, so it runs even if nothing shows its value.
  $effect.pre(() => void shown)
  return liveView(() => shown)
}

/**
 * Calls a callback inside a derived, where Svelte either tracks what it reads or lets it write
 * state. It is tracked, unless it turns out to work only when it is not.
 */
function callerThatAllowsWrites(): <Value>(callback: () => Value) => Value {
  let writesState = false
  return (callback) => {
    if (writesState) return untrack(callback)
    try {
      return callback()
    } catch {
      // An error of the callback's own is thrown again here.
      const value = untrack(callback)
      writesState = true
      return value
    }
  }
}
