import type { MutationRun, MutationWrappers } from '../../core/hooks.js'
import { guarded } from '../../core/toolkit.js'
import { knownIdsOf } from '../common/known-ids.js'
import { type RealIds, replaceIds } from '../common/real-ids.js'
import { mayHaveLeft, type Outcome, outcomeOf, watchRun } from '../common/run-watch.js'
import { makeIds } from './make-ids.js'
import { followRenames } from './renaming.js'
import { type Edit, targetsOf } from './targets.js'
import { trackerOf, type Verdict } from './write-tracker.js'
import type { Write } from './write.js'

/** The options of `optimistic`, for one run. */
export interface Plan {
  apply(variables: unknown, edit: Edit): void
  realIds?(data: unknown): RealIds | undefined
  refetches(data: unknown): boolean
}

/** Shows a mutation's edits, and follows it to its end. */
export function startWrite(run: MutationRun, plan: Plan): MutationWrappers | undefined {
  if (run.session.isOver) return undefined
  const { client } = run.context
  const tracker = trackerOf(client)
  const known = knownIdsOf(client)
  const write: Write = { run, targets: [] }
  const findTargets = () =>
    targetsOf((edit) => plan.apply(replaceIds(run.variables, known.all), edit), known)
  const settleIds = plan.realIds && makeIds(run, plan.realIds)
  const stopRenaming = followRenames(write, findTargets)
  const onSent = (): void => tracker.markSent(write)
  let isSettled = false

  function verdictOn(outcome: Outcome): Verdict {
    if ('error' in outcome) return run.isInterrupted && !mayHaveLeft(run) ? 'withdrawn' : 'failed'
    return guarded(plan.refetches, outcome.data) === false ? 'sufficient' : 'accepted'
  }

  function settle(outcome: Outcome): void {
    if (isSettled) return
    isSettled = true
    // First, so that the edit is confirmed with its real ids.
    if (!run.session.isOver) settleIds?.(outcome)
    stopRenaming()
    tracker.settle(write, verdictOn(outcome))
  }

  function show(): void {
    write.targets = findTargets()
    tracker.show(write)
  }

  function onEnd(outcome: Outcome): void {
    settle(outcome)
    tracker.finish(write)
  }

  tracker.add(write)
  watchRun(run, { onSent, onAnswer: settle, onEnd })
  // An edit that cannot be shown is no reason to lose a stored write.
  if (run.isRestored) guarded(show)
  else show()
  if (mayHaveLeft(run)) onSent()
  run.onInterrupt((error) => settle({ error }))

  return {
    attempt(request, variables) {
      onSent()
      return request(variables)
    },
    async send(send) {
      const reply = send()
      settle(await outcomeOf(reply))
      return reply
    },
  }
}
