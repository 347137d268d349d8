import { onlineManager } from '../../core/index.js'
import type { AnyMutation } from '../../core/hooks.js'
import { isNetworkFailure } from '../../extensions/common/failures.js'

/** A page that was opened offline may get no event when the network returns, so it keeps asking. */
const LONGEST_WAIT_MS = 5000

/** Whether no answer came. HTTP clients wrap the platform's error, so its causes count too. */
function isUnanswered(error: unknown, depth = 0): boolean {
  const { cause, response, status = response?.status } = Object(error)
  if (status > 0) return false
  return isNetworkFailure(error) || (!!cause && depth < 5 && isUnanswered(cause, depth + 1))
}

/**
 * A request that got no answer has not settled a durable write, so it is made again for as long as
 * it takes. A reload fails the running request in just that way. `retry` decides about the rest.
 */
export function retryUntilAnswered(mutation: AnyMutation, isCalledOff: () => boolean): void {
  const { retry = 0, retryDelay, networkMode } = mutation.options
  const isCutOff = (error: unknown): boolean =>
    isUnanswered(error) || (networkMode !== 'always' && !onlineManager.isOnline())
  let refusals = 0
  mutation.setOptions({
    ...mutation.options,
    retry(_failureCount, error) {
      if (isCalledOff()) return false
      if (isCutOff(error)) return true
      const count = refusals++
      return typeof retry === 'function' ? retry(count, error) : retry === true || count < +retry
    },
    retryDelay: retryDelay ?? ((count) => Math.min(1000 * 2 ** count, LONGEST_WAIT_MS)),
  })
}
