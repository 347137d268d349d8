import { aDuration, aFunction, checkOption } from '../../extensions/common/check-option.js'
import { FailureReporter } from '../failure-reporter.js'

/** Fills in what the two storage persisters have in common. */
export function storageSettings(
  owner: string,
  options: { key?: string; throttleTime?: number; retry?: unknown },
) {
  const { key = 'REACT_QUERY_OFFLINE_CACHE', throttleTime = 1000, retry } = options
  checkOption(owner, 'throttleTime', throttleTime, aDuration)
  if (retry) checkOption(owner, 'retry', retry, aFunction)
  const failures = new FailureReporter(
    `The cache could not be saved under "${key}", so the last good copy stays. ` +
      `If storage is full, pass retry: removeOldestQuery or store fewer queries.`,
  )
  return { key, throttleTime, failures }
}
