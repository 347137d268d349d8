import type { DefaultError, MutationObserverOptions } from '../../core/index.js'
import { aDuration, aFunction, checkOption, type Rule } from '../common/check-option.js'
import { isObject } from '../../core/toolkit.js'
import { withStep } from '../common/write-steps.js'
import { pacerOf } from './pacer.js'

export interface PacedOptions<Variables = unknown> {
  /** Milliseconds from a call, or with `merge` from the last one, until the request leaves. */
  waitMs: number
  /** The longest wait from the first call of a request. By default there is no limit. */
  maxWaitMs?: number
  /**
   * What a call is about, such as a row's id. Requests about one thing never overlap, and only its
   * calls are merged. By default, with `merge`, all calls are about one thing.
   */
  by?: (variables: Variables) => unknown
  /** Makes one call's variables of two. By default each call has a request of its own. */
  merge?: (older: Variables, newer: Variables) => Variables
}

const mutationOptions: Rule = [isObject, 'mutation options, such as { mutationFn }']
const pacing: Rule = [isObject, 'an object such as { waitMs: 500 }']

/**
 * Mutation options whose request leaves after a wait. Until then the mutation is pending, later
 * calls can be merged into it, and `cancelMutations` can take it back.
 *
 * @example
 * useMutation(paced(saveTitle, { waitMs: 500, by: (note) => note.id, merge: (_, newer) => newer }))
 */
export function paced<Data = unknown, Failure = DefaultError, Variables = void, Prepared = unknown>(
  options: MutationObserverOptions<Data, Failure, Variables, Prepared>,
  pace: PacedOptions<NoInfer<Variables>>,
): NoInfer<MutationObserverOptions<Data, Failure, Variables, Prepared>> {
  checkOption('paced', 'options', options, mutationOptions)
  checkOption('paced', 'pace', pace, pacing)
  const { waitMs, maxWaitMs, by, merge } = pace
  checkOption('paced', 'waitMs', waitMs, aDuration)
  if (maxWaitMs !== undefined) checkOption('paced', 'maxWaitMs', maxWaitMs, aDuration)
  if (by !== undefined) checkOption('paced', 'by', by, aFunction)
  if (merge !== undefined) checkOption('paced', 'merge', merge, aFunction)

  return withStep(options, '_pace', (run) => {
    // A stored write has had its wait, and the outbox keeps its order.
    if (run.isRestored || run.session.isOver) return undefined
    return pacerOf(run.context.client).add(run, pace as PacedOptions)
  })
}
