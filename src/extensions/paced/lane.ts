import type { AnyMutation, MutationRun, MutationWrappers } from '../../core/hooks.js'
import { type Outcome, outcomeOf, tellAnswer, watchRun } from '../common/run-watch.js'
import { Call } from './call.js'
import { type Load, loadOf } from './load.js'
import type { PacedOptions } from './paced.js'

/**
 * The calls about one thing, whose requests leave one at a time. The first call carries the later
 * ones, and not the last the earlier ones: it is the first whose turn comes in a scope or the outbox.
 */
export class Lane {
  /** The calls that no request has finished with or taken along, oldest first. */
  readonly calls = new Set<Call>()
  readonly #onEmpty: () => void
  #fences = 0

  constructor(onEmpty: () => void) {
    this.#onEmpty = onEmpty
  }

  /** Keeps later calls from being merged past this write, if it is queued behind the earlier ones. */
  fenceAt({ options: { durable, scope } }: AnyMutation): void {
    const [first] = this.calls
    const { options } = first!.run.mutation
    if ((durable && options.durable) || (scope && scope.id === options.scope?.id)) this.#fences++
  }

  add(run: MutationRun, pace: PacedOptions): MutationWrappers {
    const call = new Call(run, pace, () => this.#advance())
    const leave = (): void => this.#remove(call)
    this.calls.add(call)
    call.fencesBefore = this.#fences
    // A request that is under way holds the lane until it is answered, even if it is cancelled.
    run.onInterrupt(() => run.hasLeft || leave())
    watchRun(run, { onEnd: leave })
    let reply: Promise<unknown>
    let load: Load | undefined

    return {
      send: async (send) => {
        await call.released
        if (call.carriedBy) return call.carriedBy
        // The reply has to exist before an attempt can hand it to the calls that it takes along.
        reply = Promise.resolve().then(send)
        return reply.finally(leave)
      },
      // Merging this late takes in the calls that were made while it was offline or queued.
      attempt: async (request, variables) => {
        load ??= this.#load(call, variables, reply)
        if (load.stored) await load.stored
        return request(load.variables)
      },
    }
  }

  /** Ends every wait. */
  hurry(): void {
    for (const call of this.calls) call.isOverdue = true
    this.#advance()
  }

  #load(first: Call, variables: unknown, reply: Promise<unknown>): Load {
    const load = loadOf(first, variables, this.#mergeable().slice(1))
    // The outbox settles a rider without calling its wrappers.
    const answer = (outcome: Outcome): void => {
      for (const { run } of [first, ...load.riders]) tellAnswer(run, outcome)
    }
    if (load.riders.length > 0) void outcomeOf(reply).then(answer)
    for (const call of load.riders) {
      call.carriedBy = reply
      this.calls.delete(call)
      call.release()
    }
    return load
  }

  /** The oldest call, and those that could share its request. */
  #mergeable(): Call[] {
    const calls: Call[] = []
    for (const call of this.calls) {
      if (calls[0] && calls[0].fencesBefore !== call.fencesBefore) break
      calls.push(call)
      if (!call.pace.merge) break
    }
    return calls
  }

  #remove(call: Call): void {
    if (!this.calls.delete(call)) return
    call.stopTimers()
    if (this.calls.size === 0) this.#onEmpty()
    else this.#advance()
  }

  #advance(): void {
    const calls = this.#mergeable()
    const [first] = calls
    if (first?.isOverdue || calls[calls.length - 1]?.isRested) first!.release()
  }
}
