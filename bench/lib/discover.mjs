import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../../scripts/lib/run.mjs'

/** The benchmarks in a folder of bench/, in the order of their file names. */
export function discover(suite) {
  const folder = join(root, 'bench', suite)
  const files = existsSync(folder)
    ? readdirSync(folder).filter((name) => name.endsWith('.mjs'))
    : []
  return files.sort().map((file) => ({
    name: `${suite}/${file.replace(/^\d+-|\.mjs$/g, '')}`,
    file: join(folder, file),
  }))
}
