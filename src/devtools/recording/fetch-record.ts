import type { FetchCause, QueryKey } from '../../core/index.js'

/** One try of a fetch. Times are milliseconds on the clock of `performance.now()`. */
export interface RecordedAttempt {
  startedAt: number
  endedAt?: number
  error?: unknown
}

/** One fetch of a query, with its retries. Times are on the clock of `performance.now()`. */
export interface RecordedFetch {
  queryKey: QueryKey
  queryHash: string
  /** Why it ran. */
  cause: FetchCause
  status: 'pending' | 'success' | 'error' | 'cancelled'
  /** Whether the query had no data when it began. */
  isFirst: boolean
  startedAt: number
  endedAt?: number
  retries: number
  attempts: RecordedAttempt[]
}

/** A fetch with the evidence that the waterfall finder needs. */
export interface FetchRecord extends RecordedFetch {
  id: number
  /** Started by a render that suspended: React has not subscribed by then. */
  isSuspended: boolean
  /** When the user last did something that could have started it. */
  lastInputAt: number
}

export function lastAttemptOf({ attempts }: RecordedFetch): RecordedAttempt | undefined {
  return attempts[attempts.length - 1]
}

export interface Span {
  startedAt: number
  endedAt?: number
}

export function durationOf(span: Span, now: number): number {
  return (span.endedAt ?? now) - span.startedAt
}
