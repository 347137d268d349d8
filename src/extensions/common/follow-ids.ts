import {
  interceptMutations,
  type MutationRun,
  type MutationWrappers,
  perSession,
} from '../../core/hooks.js'
import { CancelledError } from '../../core/index.js'
import { type Claim, idClaimsOf, whenMade } from './id-claims.js'
import { knownIdsOf } from './known-ids.js'
import { replaceIds, tempIdsIn } from './real-ids.js'

/** Each temporary id in a write's variables, with the claim that it had as the write began. */
const needs = /* @__PURE__ */ new WeakMap<MutationRun, Map<string, Claim | undefined>>()

/** From the first `optimistic` or `paced` write on, plain mutations follow temporary ids too. */
const followAllWrites = /* @__PURE__ */ perSession((client, session) => {
  session.onEnd(interceptMutations(client, followIds))
})

/** Makes a write wait for the temporary ids in its variables, and sends it with the real ones. */
export function followIds(run: MutationRun): MutationWrappers | undefined {
  const { client } = run.context
  if (needs.has(run) || run.session.isOver) return undefined
  followAllWrites(client)
  const [known, claims] = [knownIdsOf(client), idClaimsOf(client)]
  // A claim that is made later belongs to a write that may be queued behind this one.
  const needed = new Map([...tempIdsIn(run.variables)].map((id) => [id, claims.get(id)]))
  needs.set(run, needed)
  if (needed.size === 0) return undefined

  async function waitFor(ids: string[]): Promise<void> {
    run.showAsPaused(true)
    try {
      await Promise.all(ids.map(whenKnown))
    } catch (error) {
      // No retry would help.
      run.stopAttempts(error)
      throw error
    }
    run.showAsPaused(false)
  }

  async function whenKnown(id: string): Promise<void> {
    const claim = restoredClaim(id) ?? needed.get(id)
    // The outbox has given this write its turn, so a stored create that is still to come is behind it.
    if (isStored(run) && isStored(claim?.maker)) {
      throw new Error(
        `The write that makes the temporary id ${id} is queued behind this one. ` +
          'Try this one again after it.',
      )
    }
    await whenMade(id, claim)
  }

  /** The outbox may have read the create from storage, or read it again, since this write began. */
  function restoredClaim(id: string): Claim | undefined {
    const claim = claims.get(id)
    return claim?.maker?.isRestored ? claim : undefined
  }

  return {
    async attempt(request, variables) {
      if (run.session.isOver) run.cancel(new CancelledError())
      // Asked of these variables, since the outbox may have put real ids in them.
      const ids = tempIdsIn(variables)
      const awaited = awaitedIds(run).filter((id) => ids.has(id))
      if (awaited.length > 0) await waitFor(awaited)
      return request(replaceIds(variables, known.all))
    },
  }
}

function isStored(run: MutationRun | undefined): boolean {
  return !!run?.context.idempotencyKey
}

/** The ids that a write has to wait for, if it is sent in one request with those of `group`. */
export function awaitedIds(run: MutationRun, group: readonly MutationRun[] = []): string[] {
  const known = knownIdsOf(run.context.client).all
  const isInGroup = (maker?: MutationRun): boolean => maker === run || group.includes(maker!)
  const isAwaited = ([id, claim]: [string, Claim | undefined]): boolean =>
    known[id] === undefined && !isInGroup(claim?.maker)
  return [...(needs.get(run) ?? [])].filter(isAwaited).map(([id]) => id)
}
