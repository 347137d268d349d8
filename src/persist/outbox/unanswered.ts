// Only an answer may remove a write, so any sign that none came counts, in whatever words.
import { onlineManager } from '../../core/index.js'
import { isObject } from '../../core/toolkit.js'
import { isNetworkFailure, statusOf } from '../../extensions/common/failures.js'

const MOST_PARTS = 16

const names = /abort|cancell?ederror|time(d)?out|network|connection|offline|^fetcherror$/i
const codes =
  /^(UND_ERR_|ERR_(CANCELED|STREAM_PREMATURE|HTTP2_|SOCKET_|INTERNET_)|ESOCKET|ENETDOWN|ABORT|FETCH_ERROR|TIMEOUT_ERROR|unavailable$|deadline.exceeded$)/i
const phrases =
  /network ?(error|request|failure|timeout)|failed to fetch|fetch failed|load failed|timed out|timeout (of|exceeded)|request timeout|socket hang up|premature close|connection (was |has been )?(lost|reset|refused|closed|error)|\boffline\b|\baborted\b/i

// `fetch` fails with a TypeError in words that differ by browser and language. So it is the words
// of a bug that are listed: to miss one of those delays a write, and does not lose it.
const bugs =
  /is not (a|an|iterable|defined)\b|cannot (read|set|destructure|convert|assign|use|define|add)\b|can't (access|convert|define|assign)|is (undefined|null)|not an object|circular|cyclic|bigint|must be|invalid|illegal|read.?only|failed to (construct|execute|parse)|cannot have (a )?body/i

export function isOffline(): boolean {
  return !onlineManager.isOnline() || globalThis.navigator?.onLine === false
}

/** An error, and all that HTTP clients wrap in it. */
function partsOf(error: unknown): Array<Record<string, unknown>> {
  const parts = [typeof error === 'string' ? { message: error } : error].filter(isObject)
  for (const part of parts) {
    const wrapped = [part.cause, part.error, part.originalError, part.networkError, part.errors]
    parts.push(
      ...wrapped
        .flat()
        .filter(isObject)
        .slice(0, MOST_PARTS - parts.length),
    )
  }
  return parts
}

function hintsAtNoAnswer(part: Record<string, unknown>): boolean {
  const { name = '', message = '', code = '', status = '' } = part
  return (
    isNetworkFailure(part) ||
    (name === 'TypeError' && !bugs.test(String(message))) ||
    names.test(String(name)) ||
    codes.test(String(code)) ||
    codes.test(String(status)) ||
    phrases.test(String(message)) ||
    // XMLHttpRequest's own events, and clients that keep the request beside the missing response.
    ['error', 'timeout', 'abort'].some((type) => part.type === type && 'target' in part) ||
    (!!part.request && !part.response)
  )
}

/** The status with which the server refused. A reply that began with 200 may still be cut short. */
export function refusalStatusOf(error: unknown): number | undefined {
  const status = statusOf(error)
  return status !== undefined && status >= 300 ? status : undefined
}

export function isUnanswered(error: unknown): boolean {
  return !refusalStatusOf(error) && partsOf(error).some(hintsAtNoAnswer)
}

/** Whether a reply could not be parsed. It may have been cut short, or be all that the server has. */
export function isUnreadable(error: unknown): boolean {
  return !refusalStatusOf(error) && partsOf(error).some(({ name }) => name === 'SyntaxError')
}
