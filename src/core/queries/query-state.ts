import type { FetchDirection } from '../fetching/query-function.js'
import type { RetryAction } from '../fetching/attempts.js'
import type { DefaultError } from '../register.js'

/** Whether there is data to show. */
export type QueryStatus = 'pending' | 'error' | 'success'
/** Whether a request is running. */
export type FetchStatus = 'fetching' | 'paused' | 'idle'

export interface FetchMeta {
  fetchMore?: { direction: FetchDirection }
}

export interface QueryState<Data = unknown, Failure = DefaultError> {
  data: Data | undefined
  dataUpdateCount: number
  dataUpdatedAt: number
  error: Failure | null
  errorUpdateCount: number
  errorUpdatedAt: number
  fetchFailureCount: number
  fetchFailureReason: Failure | null
  fetchMeta: FetchMeta | null
  isInvalidated: boolean
  status: QueryStatus
  fetchStatus: FetchStatus
}

export type QueryAction<Data, Failure> =
  | RetryAction<Failure>
  | { type: 'fetch'; meta?: FetchMeta }
  | {
      type: 'success'
      data: Data | undefined
      dataUpdatedAt?: number
      /** The data was written, not fetched. */
      manual?: boolean
      /** The data was asked for before an invalidation, which therefore still stands. */
      isInvalidated?: boolean
    }
  | { type: 'error'; error: Failure }
  | { type: 'invalidate' }
  | { type: 'setState'; state: Partial<QueryState<Data, Failure>> }

export function initialState<Data, Failure>(data?: Data, updatedAt = 0): QueryState<Data, Failure> {
  return {
    data,
    dataUpdateCount: 0,
    dataUpdatedAt: updatedAt,
    error: null,
    errorUpdateCount: 0,
    errorUpdatedAt: 0,
    fetchFailureCount: 0,
    fetchFailureReason: null,
    fetchMeta: null,
    isInvalidated: false,
    status: data === undefined ? 'pending' : 'success',
    fetchStatus: 'idle',
  }
}

/** The state after an action. The clock and the network come in as arguments, so this is pure. */
export function nextState<Data, Failure>(
  state: QueryState<Data, Failure>,
  action: QueryAction<Data, Failure>,
  now: number,
  canFetch: boolean,
): QueryState<Data, Failure> {
  // Copies of spread copies take ever new shapes, which slows down all code that reads them.
  const next: typeof state = Object.assign(initialState(), state)
  switch (action.type) {
    case 'setState':
      return Object.assign(next, action.state)
    case 'invalidate':
      next.isInvalidated = true
      break
    case 'pause':
      next.fetchStatus = 'paused'
      break
    case 'continue':
      next.fetchStatus = 'fetching'
      break
    case 'fetch':
      next.fetchStatus = canFetch ? 'fetching' : 'paused'
      next.fetchMeta = action.meta ?? null
      forgetFailures(next)
      if (state.data === undefined) {
        next.status = 'pending'
        next.error = null
      }
      break
    case 'failed':
      next.fetchFailureCount = action.failureCount
      next.fetchFailureReason = action.error
      break
    case 'success':
      next.status = 'success'
      next.error = null
      next.data = action.data
      next.dataUpdatedAt = action.dataUpdatedAt ?? now
      next.dataUpdateCount++
      next.isInvalidated = !!action.isInvalidated
      if (!action.manual) {
        next.fetchStatus = 'idle'
        forgetFailures(next)
      }
      break
    case 'error':
      next.status = 'error'
      next.error = action.error
      next.errorUpdatedAt = now
      next.errorUpdateCount++
      next.fetchStatus = 'idle'
      next.fetchFailureCount++
      next.fetchFailureReason = action.error
      // Whatever data there is could not be confirmed.
      next.isInvalidated = true
  }
  return next
}

function forgetFailures(state: QueryState<unknown, unknown>): void {
  state.fetchFailureCount = 0
  state.fetchFailureReason = null
}
