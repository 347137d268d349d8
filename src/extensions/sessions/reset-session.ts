import type { QueryClient, QueryFilters } from '../../core/index.js'
import { isPlainObject } from '../../core/toolkit.js'
import { aClient, anObject, checkOption } from '../common/check-option.js'
import { randomId } from '../common/platform.js'
import { announceReset, performReset } from '../common/session-members.js'

export interface ResetSessionOptions {
  /** The queries that belong to no user, and so stay. By default none does. */
  keep?: QueryFilters
  /** Leave unsent durable writes stored under their name, for when that user returns. Default: false. */
  keepUnsent?: boolean
}

export interface ResetSessionResult {
  /** How many writes had not left, and now never will. */
  discardedWrites: number
}

/**
 * Logs out. From the call on, nothing of the old user can be read from the client. When the promise
 * resolves, what the client stored is deleted too, and other tabs have been told to do the same.
 *
 * @example
 * await resetSession(client, { keep: { queryKey: ['countries'] } })
 */
export function resetSession(
  client: QueryClient,
  options: ResetSessionOptions = {},
): Promise<ResetSessionResult> {
  checkOption('resetSession', 'client', client, aClient)
  checkOption('resetSession', 'options', options, anObject)
  const { keep, keepUnsent = false } = options
  if (keep !== undefined) {
    checkOption('resetSession', 'keep', keep, [
      isNarrowing,
      "filters that pick some queries, such as { queryKey: ['countries'] }",
    ])
  }
  checkOption('resetSession', 'keepUnsent', keepUnsent, [
    (value) => typeof value === 'boolean',
    'true or false',
  ])
  const reset = { id: randomId(), at: Date.now(), isFromOtherTab: false, keep, keepUnsent }
  announceReset(client, reset)
  return performReset(client, reset).then((discardedWrites) => ({ discardedWrites }))
}

/** Filters that say nothing match everything, which would keep all of the old user's data. */
function isNarrowing(filters: unknown): boolean {
  return isPlainObject(filters) && Object.values(filters).some((value) => value !== undefined)
}
