// What the errors of `fetchJson`, `fetch` and the common HTTP clients say about themselves.
import { isObject } from '../../core/toolkit.js'
import { parseRetryAfter } from './retry-after.js'

interface Failure {
  name?: unknown
  message?: unknown
  code?: unknown
  status?: unknown
  statusCode?: unknown
  retryAfter?: unknown
  headers?: unknown
  cause?: unknown
  networkError?: unknown
  response?: { status?: unknown; headers?: unknown }
  data?: { httpStatus?: unknown }
  meta?: { response?: Failure['response'] }
}

const LONGEST_CHAIN = 8

// `fetch` rejects with a TypeError, as a bug in the query function does. Only the words differ.
const networkMessage =
  /^(failed to fetch|fetch failed|load failed|terminated$|network ?(error|request)|the (network|internet) connection|the request timed out)/i
const networkCode =
  /^(ERR_NETWORK|ECONN(RESET|REFUSED|ABORTED)|ETIMEDOUT|EPIPE|EAI_AGAIN|ENOTFOUND|E(NET|HOST)UNREACH|UND_ERR_(SOCKET|\w+_TIMEOUT))$/

/** An error, and those that it wraps. */
export function causesOf(error: unknown): Array<Failure> {
  const chain: Array<Failure> = []
  for (let link = error; isObject(link) && chain.length < LONGEST_CHAIN;) {
    chain.push(link)
    link = link.cause ?? link.networkError
  }
  return chain
}

/** The HTTP status of the answer behind an error, if there was one. */
export function statusOf(error: unknown): number | undefined {
  return causesOf(error)
    .flatMap(statusesOn)
    .find((status) => status >= 100 && status <= 599)
}

/** Whether a request failed without an answer from the server. */
export function isNetworkFailure(error: unknown): boolean {
  return statusOf(error) === undefined && causesOf(error).some(saysNoAnswer)
}

/** How long the answer behind an error asked us to wait, in milliseconds. */
export function retryAfterOf(error: unknown): number | undefined {
  for (const { retryAfter, headers, response, meta } of causesOf(error)) {
    if (typeof retryAfter === 'number') return retryAfter || 0
    const found = (response ?? meta?.response)?.headers ?? headers
    const wait = isObject(found) ? parseRetryAfter(readerOf(found)) : undefined
    if (wait !== undefined) return wait
  }
  return undefined
}

function statusesOn({ status, statusCode, response, data, meta }: Failure): Array<number> {
  const places = [status, statusCode, response?.status, data?.httpStatus, meta?.response?.status]
  return places.filter((value) => typeof value === 'number')
}

function saysNoAnswer(failure: Failure): boolean {
  const { name, message, code } = failure
  return (
    // XMLHttpRequest's status for no answer, which Angular's client passes on.
    statusesOn(failure).includes(0) ||
    name === 'TimeoutError' ||
    name === 'NetworkError' ||
    (name === 'TypeError' && networkMessage.test(String(message))) ||
    networkCode.test(String(code))
  )
}

/** Some clients give headers as a plain object. */
function readerOf(headers: Record<string, unknown>): Pick<Headers, 'get'> {
  if (typeof headers.get === 'function') return headers as Pick<Headers, 'get'>
  const entries = Object.entries(headers)
  return {
    get: (wanted) =>
      entries.find(([name]) => name.toLowerCase() === wanted)?.[1]?.toString() ?? null,
  }
}
