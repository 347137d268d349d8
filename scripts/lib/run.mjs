import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('../..', import.meta.url))

/** Runs a command with its output shown, and throws if it fails. */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    stdio: 'inherit',
    // On Windows, npm and npx are batch files.
    shell: process.platform === 'win32' && /^np[mx]$/.test(command),
    ...options,
  })
  if (status !== 0) throw new Error(`"${command} ${args.join(' ')}" failed`, { cause: error })
}
