import type { DefaultError } from '../../core/index.js'
import { aCount, aDuration, anObject, checkOption } from '../common/check-option.js'
import { retryAfterOf } from './retry-after.js'

/** What errors of `fetchJson`, `fetch` and the common HTTP clients say about themselves. */
interface RequestFailure {
  name?: unknown
  message?: unknown
  code?: unknown
  status?: unknown
  retryAfter?: unknown
  response?: { status?: unknown; headers?: Partial<Pick<Headers, 'get'>> }
}

// `fetch` rejects with a TypeError, as a bug in the query function does. Only the words differ.
const networkMessage =
  /^(failed to fetch|fetch failed|load failed|terminated$|network ?(error|request)|the (network|internet) connection|the request timed out)/i
const networkCode =
  /^(ERR_NETWORK|ECONN(RESET|REFUSED|ABORTED)|ETIMEDOUT|EPIPE|EAI_AGAIN|ENOTFOUND|E(NET|HOST)UNREACH)$/

function isTransient(error: unknown): boolean {
  const status = statusOf(error)
  if (!status) return isNetworkFailure(error)
  return status === 408 || status === 429 || (status >= 500 && status <= 599)
}

/** Whether a request failed without an answer from the server. */
export function isNetworkFailure(error: unknown): boolean {
  const { name, message, code } = failureOf(error)
  if (statusOf(error)) return false
  return (
    name === 'TimeoutError' ||
    name === 'NetworkError' ||
    (name === 'TypeError' && networkMessage.test(String(message))) ||
    networkCode.test(String(code))
  )
}

function statusOf(error: unknown): number | undefined {
  const { response, status = response?.status } = failureOf(error)
  return typeof status === 'number' ? status : undefined
}

function requestedWait(error: unknown): number {
  const { retryAfter, response } = failureOf(error)
  if (typeof retryAfter === 'number') return retryAfter || 0
  const headers = response?.headers
  return (headers?.get && retryAfterOf(headers as Headers)) ?? 0
}

const failureOf = (error: unknown): RequestFailure => error ?? {}

/**
 * A `retry` option that tries again only where that can help: after a network failure, or the
 * status 408, 429 or 5xx. It gives up after `retries` (3).
 */
export function retryTransient<Failure = DefaultError>(
  options: { retries?: number } = {},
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
  options: { baseMs?: number; maxMs?: number } = {},
): (failureCount: number, error: Failure) => number {
  checkOption('backoff', 'options', options, anObject)
  const { baseMs = 1000, maxMs = 30_000 } = options
  checkOption('backoff', 'baseMs', baseMs, aDuration)
  checkOption('backoff', 'maxMs', maxMs, aDuration)
  return (failureCount, error) => {
    const half = Math.min(maxMs, baseMs && baseMs * 2 ** failureCount) / 2
    // The jitter goes on top, so that clients told to wait until one moment do not return as one.
    return Math.ceil(Math.max(half, requestedWait(error)) + Math.random() * half)
  }
}
