import type { MutationRun } from '../../core/hooks.js'
import { isPlainObject, report } from '../../core/toolkit.js'
import { checkOption, type Rule } from '../common/check-option.js'
import { idClaimsOf } from '../common/id-claims.js'
import { knownIdsOf } from '../common/known-ids.js'
import { isTempId, type RealIds, realIdsOf, recordRealIds, tempIdsIn } from '../common/real-ids.js'
import type { Outcome } from '../common/run-watch.js'

const aMapOfIds: Rule = [isPlainObject, 'an object such as { [note.id]: saved.id }']
const anId: Rule = [
  (value) => typeof value === 'string' || Number.isFinite(value),
  'a string or a number',
]

/** Claims the temporary ids that a write makes. Returns what is to be called with its outcome. */
export function makeIds(
  run: MutationRun,
  realIds: (data: unknown) => RealIds | undefined,
): (outcome: Outcome) => void {
  const { client } = run.context
  const known = knownIdsOf(client)
  const unmade = [...tempIdsIn(run.variables)].filter((id) => known.all[id] === undefined)
  const claims = idClaimsOf(client).claim(run, unmade)

  function learnFrom(data: unknown): unknown {
    try {
      const ids = realIdsOf(run) ?? checked(realIds(data) ?? {})
      recordRealIds(run, ids)
      known.learn(ids)
      return new Error("The write succeeded, but its `realIds` did not give the server's id.")
    } catch (error) {
      // The server has the write, so it does not fail.
      report(error)
      return error
    }
  }

  return (outcome) => {
    const whyUnmade = 'data' in outcome ? learnFrom(outcome.data) : outcome.error
    for (const claim of claims) if (claim.maker) claim.fail(whyUnmade)
  }
}

/** A write that creates or updates gives real ids for real ones too. Those are left out. */
function checked(ids: RealIds): RealIds {
  checkOption('optimistic', 'realIds()', ids, aMapOfIds)
  const entries = Object.entries(ids).filter(([id]) => isTempId(id))
  for (const [id, real] of entries) checkOption('optimistic', `realIds().${id}`, real, anId)
  return Object.fromEntries(entries)
}
