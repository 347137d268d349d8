import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { readText } from '../files/text-file.js'
import { yaml } from '../files/yaml.js'
import { Refusal } from '../refusal.js'
import { pnpmWorkspaceFile, type Project } from './project.js'

export const lockFiles = {
  npm: ['npm-shrinkwrap.json', 'package-lock.json'],
  pnpm: ['pnpm-lock.yaml'],
  yarn: ['yarn.lock'],
}

export type ManagerName = keyof typeof lockFiles

export interface PackageManager {
  name: ManagerName
  /** Unknown when nothing in the project tells. */
  major: number | undefined
}

const otherLockFiles = { bun: ['bun.lock', 'bun.lockb'], deno: ['deno.lock'] }
const settingsFiles = { pnpm: [pnpmWorkspaceFile], yarn: ['.yarnrc.yml', '.yarnrc'] }

/**
 * Tells which package manager installs the project. The one that started this command comes last,
 * since people run `npx` whatever they install with.
 */
export function detectPackageManager(
  { root, manifest }: Project,
  { chosen, lastUsed }: { chosen?: string; lastUsed?: string },
): PackageManager {
  const ownersOf = (files: Record<string, string[]>) =>
    Object.keys(files).filter((name) => files[name]!.some((file) => existsSync(join(root, file))))
  const declared = parseLabel(manifest.packageManager)
  const running = parseLabel(process.env.npm_config_user_agent)
  const locked = ownersOf({ ...lockFiles, ...otherLockFiles })

  const name =
    chosen ??
    declared?.name ??
    onlyOne(locked, lastUsed) ??
    lastUsed ??
    ownersOf(settingsFiles)[0] ??
    running?.name ??
    'npm'
  if (!Object.hasOwn(lockFiles, name)) {
    throw new Refusal(
      `Freshet can switch a project that npm, pnpm or yarn installs, but not "${name}". ` +
        'If one of those installs this project, name it with --package-manager.',
    )
  }
  const known = [declared, lastInstaller(root), running].find((label) => label?.name === name)
  return { name: name as ManagerName, major: known?.major }
}

/** From version 2, Yarn installs with Plug'n'Play unless it is told otherwise. */
export function usesPlugAndPlay({ root }: Project, { name, major = 1 }: PackageManager): boolean {
  if (name !== 'yarn') return false
  const settingsFile = join(root, '.yarnrc.yml')
  const { nodeLinker = 'pnp' } = yaml.parse(readText(settingsFile) ?? '', settingsFile)
  const isModern = major > 1 || /^__metadata:/m.test(readText(join(root, 'yarn.lock')) ?? '')
  return isModern && nodeLinker === 'pnp'
}

function onlyOne(names: string[], lastUsed: string | undefined): string | undefined {
  if (names.length < 2) return names[0]
  if (lastUsed && names.includes(lastUsed)) return lastUsed
  throw new Refusal(
    `This project has lock files of ${names.join(' and ')}. ` +
      'Name the one that installs it with --package-manager, or delete the stale lock file.',
  )
}

/** Reads `pnpm@10.4.0` and `pnpm/10.4.0 npm/? node/v20.20.2`. */
function parseLabel(label: unknown) {
  const match = /^(\w+)[@/](\d+)/.exec(String(label))
  return match ? { name: match[1]!, major: Number(match[2]) } : undefined
}

function lastInstaller(root: string) {
  return parseLabel(readText(join(root, 'node_modules/.modules.yaml'))?.match(/pnpm@\d+/)?.[0])
}
