import { type AnyMutation, currentRun, withInterceptor } from '../../core/hooks.js'
import {
  CancelledError,
  type MutationFilters,
  noop,
  notifyManager,
  type QueryClient,
} from '../../core/index.js'
import { isPlainObject } from '../../core/toolkit.js'
import { checkOption, type Rule } from '../common/check-option.js'
import { mayHaveLeft } from '../common/run-watch.js'

const someFilters: Rule = [isPlainObject, 'mutation filters, such as { mutationKey }']

/**
 * Takes back the matching writes that have not left, with their optimistic edits, and returns how
 * many. They reject with a `CancelledError`.
 *
 * @example
 * const undo = () => cancelMutations(client, { mutationKey: ['deleteNote'] })
 */
export function cancelMutations(client: QueryClient, filters: MutationFilters = {}): number {
  checkOption('cancelMutations', 'filters', filters, someFilters)
  const unsent = client.getMutationCache().findAll(filters).filter(canBeTakenBack)
  // Newest first, so that none gets its turn because an earlier one has gone.
  notifyManager.batch(() => unsent.reverse().forEach(cancel))
  return unsent.length
}

function canBeTakenBack(mutation: AnyMutation): boolean {
  const { status, isPaused, failureCount } = mutation.state
  const run = currentRun(mutation)
  if (!run) return status === 'pending' && isPaused && failureCount === 0
  const isUndecided = run.phase === 'preparing' || run.phase === 'sending'
  return isUndecided && !run.isInterrupted && !mayHaveLeft(run)
}

function cancel(mutation: AnyMutation): void {
  const error = new CancelledError()
  const run = currentRun(mutation)
  if (run) return run.cancel(error)
  // It was restored and not resumed. Only a run can fail it and call its callbacks.
  mutation.setOptions(withInterceptor(mutation.options, (started) => started.cancel(error)))
  mutation.continue().catch(noop)
}
