import { join } from 'node:path'
import { readText } from '../files/text-file.js'
import { shimFolder, type Project } from '../project/project.js'
import { planUnlocking } from './locked-shims.js'
import type { Plan } from './plan.js'
import { isUntouchedShim, readRecord, recordFile, withoutAdoption } from './record.js'

/** Works out how to take the switch back, keeping whatever was edited since. */
export function planUndo({ root }: Project): Plan {
  const plan: Plan = { changes: new Map(), summary: [], nextSteps: [] }
  const record = readRecord(root)
  if (!record) return plan

  for (const [file, entry] of Object.entries(record.edited)) {
    const present = readText(join(root, file))
    if (present === undefined) continue
    const { text, kept } = withoutAdoption(file, present, entry)
    plan.changes.set(file, text)
    if (text === undefined) plan.summary.push(`${file}: removed`)
    else if (text === entry.original) plan.summary.push(`${file}: as it was before the switch`)
    else plan.summary.push(`${file}: switched back, with your later edits`)
    for (const { keys, after } of kept) {
      plan.summary.push(
        `  kept ${keys.join(' > ')}: ${JSON.stringify(after)}, which has changed since`,
      )
    }
  }

  planUnlocking(root, plan)

  plan.summary.push(`${shimFolder}/: generated files removed`)
  for (const file of Object.keys(record.generated)) {
    const present = readText(join(root, file))
    if (present === undefined) continue
    if (isUntouchedShim(record, file, present)) plan.changes.set(file, undefined)
    else plan.summary.push(`  kept ${file}, which has changed since`)
  }
  // Removed last, so that an interrupted run can be repeated.
  plan.changes.set(recordFile, undefined)
  plan.nextSteps.push(
    'To get the very versions that you had, restore the lock file from before the switch.',
    `Run "${record.packageManager} install".`,
  )
  return plan
}
