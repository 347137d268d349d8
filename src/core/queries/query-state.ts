import type { FetchDirection } from '../fetching/query-function.js'
import type { RetryAction } from '../fetching/retrying.js'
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
      isOutdated?: boolean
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
  if (action.type === 'setState') return { ...state, ...action.state }
  const next = { ...state }
  const setFetch = (status: FetchStatus, failures: number, reason: Failure | null): void => {
    next.fetchStatus = status
    next.fetchFailureCount = failures
    next.fetchFailureReason = reason
  }
  switch (action.type) {
    case 'fetch':
      setFetch(canFetch ? 'fetching' : 'paused', 0, null)
      next.fetchMeta = action.meta ?? null
      if (state.data === undefined) {
        next.status = 'pending'
        next.error = null
      }
      break
    case 'success':
      next.status = 'success'
      next.data = action.data
      next.dataUpdatedAt = action.dataUpdatedAt ?? now
      next.dataUpdateCount++
      next.error = null
      next.isInvalidated = !!action.isOutdated
      if (!action.manual) setFetch('idle', 0, null)
      break
    case 'error':
      setFetch('idle', state.fetchFailureCount + 1, action.error)
      next.status = 'error'
      next.error = action.error
      next.errorUpdatedAt = now
      next.errorUpdateCount++
      // Whatever data there is could not be confirmed.
      next.isInvalidated = true
      break
    case 'failed':
      setFetch(state.fetchStatus, action.failureCount, action.error)
      break
    case 'invalidate':
      next.isInvalidated = true
      break
    default:
      next.fetchStatus = action.type === 'pause' ? 'paused' : 'fetching'
  }
  return next
}
