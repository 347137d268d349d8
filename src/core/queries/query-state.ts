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
  /** The confirmed data, without `select`, placeholders or pending optimistic edits. */
  data: Data | undefined
  /** How often data has been fetched or written. */
  dataUpdateCount: number
  /** When the data came, in epoch milliseconds, or 0. */
  dataUpdatedAt: number
  /** Why the latest fetch failed, or `null`. */
  error: Failure | null
  /** How many fetches have failed. Retries do not count. */
  errorUpdateCount: number
  /** When a fetch last failed, in epoch milliseconds, or 0. */
  errorUpdatedAt: number
  /** Failed attempts of the latest fetch. */
  fetchFailureCount: number
  /** The error of the latest failed attempt, also while it is being retried. */
  fetchFailureReason: Failure | null
  /** The direction of the latest fetch, if it was for a further page. */
  fetchMeta: FetchMeta | null
  /** It was invalidated, and no newer data has come. It is stale whatever its age. */
  isInvalidated: boolean
  /** `'pending'` until there is data, `'error'` after a failed fetch, and else `'success'`. */
  status: QueryStatus
  /** Whether a request is running: `'fetching'`, `'paused'` or `'idle'`. */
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
