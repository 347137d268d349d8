import { join } from 'node:path'
import { valueAt, type Fields } from '../files/format.js'
import { json } from '../files/json.js'
import { readText } from '../files/text-file.js'
import { lockFiles } from '../project/package-manager.js'
import { shimFolder } from '../project/project.js'
import type { Plan } from './plan.js'

const isShim = (path: unknown) => String(path).startsWith(`${shimFolder}/`)

/**
 * Takes the shims out of npm's lock file. Their version fits an app's range, so npm would keep
 * its links to them after they are gone. pnpm and Yarn see that the overrides have changed.
 */
export function planUnlocking(root: string, plan: Plan): void {
  for (const file of lockFiles.npm) {
    const path = join(root, file)
    const text = readText(path)
    if (text === undefined) continue
    const entries = Object.entries((json.parse(text, path).packages ?? {}) as Fields)
    const locations = entries
      .filter(([location, entry]) => isShim(location) || isShim(valueAt(entry, ['resolved'])))
      .map(([location]) => location)
    if (locations.length === 0) continue
    const unlock = (rest: string, location: string) => json.remove(rest, ['packages', location])
    plan.changes.set(file, locations.reduce(unlock, text))
    plan.summary.push(`${file}: links to the shims removed`)
  }
}
