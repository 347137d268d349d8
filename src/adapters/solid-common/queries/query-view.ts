import { environmentManager, shouldThrowError } from '../../../core/index.js'
import type { Query, QueryObserverResult } from '../../../core/index.js'
import { reactiveFields } from '../binding/reactive-fields.js'
import type { Accessor, Readiness, Solid } from '../runtime.js'
import { publicError } from '../server/handover.js'
import type { Defaulted } from '../server/handover.js'
import { notStarted } from './not-started.js'
import type { QueryRequest } from './query-feed.js'

/** One query of a feed, at one moment. */
export interface QueryFrame {
  request: QueryRequest
  options: Defaulted
  result: QueryObserverResult
}

function readinessOf({ request, options, result }: QueryFrame): Readiness {
  const query = () => request.client.getQueryCache().get(options.queryHash) as Query
  const throws =
    result.isError &&
    !result.isFetching &&
    shouldThrowError(options.throwOnError, [result.error, query()])
  return {
    isWaiting: request.isHeld ? result.isPending && result.isEnabled : result.isLoading,
    failure: throws ? { error: result.error } : undefined,
    question: request,
    result,
  }
}

/** Returns what to call before reading a query's data: it suspends, or throws the query's error. */
export function dataGate(solid: Solid, frame: Accessor<QueryFrame>): () => void {
  if (!environmentManager.isServer()) return solid.gate(() => readinessOf(frame()))
  return () => {
    const current = frame()
    const { failure } = readinessOf(current)
    // Solid writes an error that reaches a boundary into the page.
    if (failure) throw publicError(current.request.client, failure.error)
  }
}

/** A query's data, after its `reconcile` option. */
function reconciledData(solid: Solid, frame: Accessor<QueryFrame>): Accessor<unknown> {
  const data = solid.memo(() => frame().result.data)
  const rule = solid.memo(() => {
    const { reconcile } = frame().options
    // An inline function is a new one on each run of the options.
    return typeof reconcile === 'function' || (reconcile ?? false)
  })
  const source = solid.memo(() => {
    const key = rule()
    if (key === false) return data
    if (key !== true) return solid.reconciled(data, key)
    return solid.memo((previous) => {
      const next = data()
      const { reconcile } = solid.untrack(frame).options
      return next !== undefined && typeof reconcile === 'function'
        ? reconcile(previous, next)
        : next
    })
  })
  return () => source()()
}

/** The object that `useQuery` returns. Only `data` suspends: the other fields describe the wait. */
export function queryView<Shape>(
  solid: Solid,
  frame: Accessor<QueryFrame>,
  methods: readonly string[],
  gate = dataGate(solid, frame),
): Shape {
  if (environmentManager.isServer()) {
    const data = () => (gate(), frame().result.data)
    return reactiveFields(solid, () => frame().result, methods, { data })
  }
  const known = solid.unsuspended(frame)
  const data = reconciledData(solid, frame)
  return reactiveFields(solid, () => known()?.result ?? notStarted(), methods, {
    data() {
      gate()
      return solid.isTracking() || known() ? data() : undefined
    },
  })
}
