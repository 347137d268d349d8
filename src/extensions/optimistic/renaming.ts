// When a temporary id gets its real one, `apply` runs again for each write that has it.
import { perSession } from '../../core/hooks.js'
import { guarded } from '../../core/toolkit.js'
import { knownIdsOf } from '../common/known-ids.js'
import { tempIdsIn } from '../common/real-ids.js'
import { trackerOf } from './write-tracker.js'
import type { Target, Write } from './write.js'

/** For each temporary id, the writes that have it, and how to get their targets anew. */
const holdersOf = /* @__PURE__ */ perSession((client) => {
  const holders = new Map<string, Map<Write, () => Target[]>>()
  const tracker = trackerOf(client)
  knownIdsOf(client).subscribe((ids) => {
    const affected = new Map(Object.keys(ids).flatMap((id) => [...(holders.get(id) ?? [])]))
    const changes = new Map<Write, Target[]>()
    for (const [write, findTargets] of affected) {
      changes.set(write, guarded(findTargets) ?? [])
    }
    tracker.retarget(changes, ids)
  })
  return holders
})

/** Keeps a write's edits on the rows that it means, until the function that it returns is called. */
export function followRenames(write: Write, findTargets: () => Target[]): () => void {
  const holders = holdersOf(write.run.context.client)
  const ids = [...tempIdsIn(write.run.variables)]
  for (const id of ids) holders.set(id, (holders.get(id) ?? new Map()).set(write, findTargets))
  return () => {
    for (const id of ids) {
      holders.get(id)?.delete(write)
      if (holders.get(id)?.size === 0) holders.delete(id)
    }
  }
}
