import type { MutationRun } from '../../core/hooks.js'
import { hashKey, type QueryKey } from '../../core/index.js'
import { report, resolve } from '../../core/toolkit.js'
import { awaitedIds } from '../common/follow-ids.js'
import { knownIdsOf } from '../common/known-ids.js'
import { announceMerge } from '../common/merged-writes.js'
import { replaceIds } from '../common/real-ids.js'
import { markSent } from '../common/run-watch.js'
import type { Call } from './call.js'

/** What one request carries. */
export interface Load {
  variables: unknown
  /** The later calls that it takes along. */
  riders: Call[]
  /** Resolves when the outbox has made one record of theirs. */
  stored?: Promise<void>
}

/** Merges later calls into the first, up to one that cannot go yet. That gets the next request. */
export function loadOf(first: Call, ownVariables: unknown, later: Call[]): Load {
  const known = knownIdsOf(first.run.context.client).all
  const runs = [first.run]
  let variables = ownVariables
  for (const { run, pace } of first.run.isInterrupted ? [] : later) {
    if (!pace.merge || run.phase !== 'sending' || awaitedIds(run, runs).length > 0) break
    try {
      variables = pace.merge(variables, replaceIds(run.variables, known))
    } catch (error) {
      // Sent one by one, nothing is lost.
      report(error)
      break
    }
    runs.push(run)
  }
  if (runs.length === 1) return { variables, riders: [] }
  for (const run of runs) markSent(run)
  invalidateOnce(runs)
  const stored = announceMerge(first.run, { variables, riders: runs.slice(1) }).catch(report)
  return { variables, riders: later.slice(0, runs.length - 1), stored }
}

/** Each call's `invalidates` would otherwise start the same refetch anew. */
function invalidateOnce(runs: MutationRun[]): void {
  const seen = new Set<string>()
  const isNew = (key: QueryKey): boolean => seen.size < seen.add(hashKey(key)).size
  for (const { mutation } of runs) {
    const { invalidates } = mutation.options
    if (!invalidates) continue
    mutation.setOptions({
      ...mutation.options,
      invalidates(data, variables) {
        const keys = resolve(invalidates, data, variables)
        return Array.isArray(keys) ? keys.filter(isNew) : keys
      },
    })
  }
}
