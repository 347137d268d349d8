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
  /** It is an entry of `useQueries`. */
  isListed?: boolean
}

function isWaiting(solid: Solid, { request, result, isListed }: QueryFrame): boolean {
  const willLoad = result.isPending && result.isEnabled
  if (request.isStreaming) return willLoad
  if (solid.readersCountOnData) return request.isHeld ? willLoad : result.isLoading
  return result.isLoading && !request.isHeld && !isListed
}

function readinessOf(solid: Solid, frame: QueryFrame): Readiness {
  const { request, options, result } = frame
  const query = () => request.client.getQueryCache().get(options.queryHash) as Query
  const throws =
    result.isError &&
    !result.isFetching &&
    shouldThrowError(options.throwOnError, [result.error, query()])
  return {
    isWaiting: isWaiting(solid, frame),
    failure: throws ? { error: result.error } : undefined,
    question: request,
    result,
  }
}

/** Returns what to call before reading a query's data: it suspends, or throws the query's error. */
export function dataGate(solid: Solid, frame: Accessor<QueryFrame>): () => void {
  if (!environmentManager.isServer()) return solid.gate(() => readinessOf(solid, frame()))
  return () => {
    const current = frame()
    const { failure } = readinessOf(solid, current)
    // Solid writes an error that reaches a boundary into the page.
    if (failure) throw publicError(current.request.client, failure.error)
  }
}

/** A query's data as the app reads it, after its `reconcile` option. */
function shownData(solid: Solid, frame: Accessor<QueryFrame>): Accessor<unknown> {
  const data = solid.memo(() => frame().result.data)
  // Not the function itself, since an inline one is new on each run of the options.
  const mergesItself = solid.memo(() => typeof frame().options.reconcile === 'function')
  const key = solid.memo(() => {
    const { reconcile } = frame().options
    return typeof reconcile === 'string' ? reconcile : undefined
  })

  function merge(previous: unknown): unknown {
    const next = data()
    return solid.untrack(() => {
      const { reconcile } = frame().options
      return next !== undefined && typeof reconcile === 'function'
        ? reconcile(previous, next)
        : next
    })
  }

  const source = solid.memo(() => {
    const field = key()
    if (field !== undefined) return solid.reconciled(data, field)
    const merged = mergesItself() ? solid.memo(merge) : data
    return solid.memo(() => solid.readable(merged()))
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
    function data() {
      gate()
      return frame().result.data
    }
    return reactiveFields(solid, () => frame().result, methods, { data })
  }
  const known = solid.unsuspended(frame)
  const data = shownData(solid, frame)
  return reactiveFields(solid, () => known()?.result ?? notStarted(), methods, {
    data() {
      gate()
      return solid.isTracking() || known() ? data() : undefined
    },
  })
}
