import { execFile } from 'node:child_process'
import { cpSync } from 'node:fs'
import { basename, join } from 'node:path'
import { root } from '../../scripts/lib/run.mjs'

export interface Outcome {
  status: number
  /** Both streams. */
  output: string
}

/** What `npm test` exports would reach a child as settings, and name npm as the package manager. */
const isInherited = (name: string) =>
  !/^(npm_|NODE_ENV$|FORCE_COLOR$|CI$)/.test(name) || /^npm_config_(registry|cache)$/.test(name)

/** Runs a command as from a user's shell. */
export function attempt(cwd: string, [command, ...args]: string[], env = {}): Promise<Outcome> {
  const inherited = Object.entries(process.env).filter(([name]) => isInherited(name))
  const options = {
    cwd,
    env: {
      ...Object.fromEntries(inherited),
      NO_COLOR: '1',
      npm_config_update_notifier: 'false',
      ...env,
    },
    shell: process.platform === 'win32' && /^np[mx]$/.test(command!),
  }
  return new Promise((resolve) => {
    execFile(command!, args, options, (error, stdout, stderr) => {
      const status = error ? Number(error.code) || 1 : 0
      resolve({ status, output: stdout + stderr })
    })
  })
}

/** Gives what a command printed, or throws it if the command fails. */
export async function succeed(cwd: string, command: string[], env = {}): Promise<string> {
  const { status, output } = await attempt(cwd, command, env)
  if (status !== 0) throw new Error(`"${command.join(' ')}" failed:\n${output}`)
  return output
}

export const npm = (...args: string[]) => [
  'npm',
  ...args,
  '--prefer-offline',
  '--no-audit',
  '--no-fund',
]
export const freshetQuery = (...args: string[]) => [
  process.execPath,
  join(root, 'dist/cli/main.js'),
  ...args,
]

/** Copies a fixture out of the checkout, where it would find the real TanStack Query above it. */
export function copyFixture(folder: string, app: string) {
  const filter = (path: string) => !['node_modules', 'dist'].includes(basename(path))
  cpSync(join(root, folder), app, { recursive: true, filter })
}

/** Switches an app as the migration guide says. */
export async function switchApp(app: string, tarball: string) {
  await succeed(app, freshetQuery('adopt', '--from', tarball))
  await succeed(app, npm('install'))
  await succeed(app, freshetQuery('doctor'))
}
