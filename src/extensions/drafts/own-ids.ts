// A write with a temporary id waits for the write that makes it. For a row that was added in a draft,
// that is the draft's own save.
import type { MutationRun } from '../../core/hooks.js'
import { type Claim, idClaimsOf } from '../common/id-claims.js'
import { knownIdsOf } from '../common/known-ids.js'
import { tempIdsIn } from '../common/real-ids.js'

const claimsOfDrafts = /* @__PURE__ */ new WeakSet<Claim>()

/** Has a save claim the temporary ids that it adds to `base`, or that an earlier save left unmade. */
export function claimOwnIds(run: MutationRun, base: unknown): void {
  const ids = tempIdsIn(run.variables)
  if (ids.size === 0) return
  const { client } = run.context
  const claims = idClaimsOf(client)
  const inBase = tempIdsIn(base)
  const isOwn = (id: string): boolean => {
    const earlier = claims.get(id)
    if (earlier) return claimsOfDrafts.has(earlier)
    return !inBase.has(id) && knownIdsOf(client).all[id] === undefined
  }
  // One by one, since the next try may carry other rows beside this one.
  const own = [...ids].filter(isOwn).flatMap((id) => claims.claim(run, [id]))
  for (const claim of own) claimsOfDrafts.add(claim)

  const release = (error: unknown): void => own.forEach((claim) => claim.maker && claim.fail(error))
  run.promise.then(
    () => release(new Error("The draft was saved, but the reply did not have the row's id.")),
    release,
  )
}
