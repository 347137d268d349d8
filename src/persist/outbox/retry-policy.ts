import type { MutationRun } from '../../core/hooks.js'
import { resolve } from '../../core/toolkit.js'
import { retryAfterOf } from '../../extensions/common/failures.js'
import { isOffline, isUnanswered, isUnreadable, refusalStatusOf } from './unanswered.js'

/** A page that was opened offline may get no event when the network returns, so it keeps asking. */
const LONGEST_WAIT_MS = 5000
/** A server that says "not now" has enough to do. */
const LONGEST_WAIT_FOR_SERVER_MS = 30_000
/** After so many, a reply that cannot be parsed is taken to be the server's whole answer. */
const MOST_UNREADABLE_REPLIES = 10

const notNow = [408, 429, 502, 503, 504]

export interface RetriedWrite {
  isCalledOff(): boolean
  /** Whether the network was away as the last request left. */
  leftOffline(): boolean
  onRetryAfter(waitMs: number): void
}

/**
 * A request that got no answer has not settled a durable write, so it is made again for as long as
 * it takes. A reload fails the running request in just that way. `retry` decides about refusals.
 */
export function retryUntilAnswered(run: MutationRun, write: RetriedWrite): void {
  let refusals = 0
  let unreadableReplies = 0

  function isCutOff(error: unknown): boolean {
    // An error from before any request, such as that of a write it needs, says nothing of the network.
    if (!run.hasLeft || refusalStatusOf(error)) return false
    if (write.leftOffline() || isOffline() || isUnanswered(error)) return true
    return isUnreadable(error) && ++unreadableReplies < MOST_UNREADABLE_REPLIES
  }

  // The options are read late, since a stand-in gets its own when this tab takes it over.
  function mayRetryRefusal(error: unknown): boolean {
    const { retry } = run.mutation.options
    if (retry === undefined) return run.hasLeft && notNow.includes(refusalStatusOf(error)!)
    const count = refusals++
    return typeof retry === 'function' ? retry(count, error) : retry === true || count < +retry
  }

  run.setRetryPolicy({
    // Other tabs' writes may be waiting behind this one.
    retriesInBackground: true,
    retry(_count, error) {
      const mayRetry = !write.isCalledOff() && (isCutOff(error) || mayRetryRefusal(error))
      const waitMs = mayRetry && retryAfterOf(error)
      if (waitMs) write.onRetryAfter(waitMs)
      return mayRetry
    },
    retryDelay(count, error) {
      const longest = refusalStatusOf(error) ? LONGEST_WAIT_FOR_SERVER_MS : LONGEST_WAIT_MS
      const delay = run.mutation.options.retryDelay ?? Math.min(1000 * 2 ** count, longest)
      return Math.max(resolve(delay, count, error) ?? 0, retryAfterOf(error) ?? 0)
    },
  })
}
