import type { DefaultError } from '../../core/index.js'
import { aCount, aDuration, anObject, checkOption } from '../common/check-option.js'
import { isNetworkFailure, retryAfterOf, statusOf } from '../common/failures.js'

function isTransient(error: unknown): boolean {
  const status = statusOf(error)
  if (status === undefined) return isNetworkFailure(error)
  return status === 408 || status === 429 || status >= 500
}

/**
 * A `retry` option that tries again only where that can help: after a network failure, or the
 * status 408, 429 or 5xx. It gives up after `retries` (3).
 */
export function retryTransient<Failure = DefaultError>(
  options: {
    /** How often to try again. The default is 3. */
    retries?: number
  } = {},
): (failureCount: number, error: Failure) => boolean {
  checkOption('retryTransient', 'options', options, anObject)
  const { retries = 3 } = options
  checkOption('retryTransient', 'retries', retries, aCount)
  return (failureCount, error) => failureCount < retries && isTransient(error)
}

/**
 * A `retryDelay` option that doubles from `baseMs` (1,000) up to `maxMs` (30,000), less a random
 * part of up to half. It never comes before the reply's `Retry-After`.
 */
export function backoff<Failure = DefaultError>(
  options: {
    /** The wait before the first retry, which then doubles. The default is 1,000. */
    baseMs?: number
    /** The longest wait, unless `Retry-After` asks for more. The default is 30,000. */
    maxMs?: number
  } = {},
): (failureCount: number, error: Failure) => number {
  checkOption('backoff', 'options', options, anObject)
  const { baseMs = 1000, maxMs = 30_000 } = options
  checkOption('backoff', 'baseMs', baseMs, aDuration)
  checkOption('backoff', 'maxMs', maxMs, aDuration)
  return (failureCount, error) => {
    const half = Math.min(maxMs, baseMs && baseMs * 2 ** failureCount) / 2
    // The jitter goes on top, so that clients told to wait until one moment do not return as one.
    return Math.ceil(Math.max(half, retryAfterOf(error) ?? 0) + Math.random() * half)
  }
}
