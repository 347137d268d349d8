import { join } from 'node:path'
import { root } from '../../scripts/lib/run.mjs'
import { npm } from '../support/switched-app.js'
import type { Files } from './scratch-project.js'

export const toolsFolder = 'tests/cli/tools'

export interface Manager {
  title: string
  install: string[]
  /** The install of a CI job, which fails unless the lock file is up to date. */
  installLocked: string[]
  /** Runs a command that the project has installed. */
  exec: string[]
  node: string[]
  files?: Files
  /** The root of a workspace whose members are in `apps`. */
  workspaceFiles: Files
}

const tool = (path: string) => [process.execPath, join(root, toolsFolder, 'node_modules', path)]
const pnpm = tool('pnpm/bin/pnpm.cjs')
const yarnClassic = [...tool('yarn/bin/yarn.js'), '--silent']
const yarn = tool('@yarnpkg/cli-dist/bin/yarn.js')

export const workspaceRoot = { private: true, workspaces: ['apps/*'] }

export const plugAndPlay: Manager = {
  title: 'Yarn 4',
  install: [...yarn, 'install'],
  installLocked: [...yarn, 'install', '--immutable'],
  exec: yarn,
  node: [...yarn, 'node'],
  files: { 'yarn.lock': '' },
  workspaceFiles: { 'package.json': workspaceRoot },
}

export const managers: Manager[] = [
  {
    title: 'npm',
    install: npm('install'),
    installLocked: npm('ci', '--omit=dev'),
    exec: ['npx', '--no', '--'],
    node: [process.execPath],
    workspaceFiles: { 'package.json': workspaceRoot },
  },
  {
    title: 'pnpm 10',
    install: [...pnpm, 'install', '--prefer-offline', '--no-frozen-lockfile'],
    installLocked: [...pnpm, 'install', '--prefer-offline', '--frozen-lockfile', '--prod'],
    exec: pnpm,
    node: [process.execPath],
    workspaceFiles: {
      'package.json': { private: true },
      'pnpm-workspace.yaml': 'packages:\n  - apps/*\n',
    },
  },
  {
    title: 'Yarn 1',
    // With --prefer-offline it would take a cached shim for TanStack's package after the undo.
    install: [...yarnClassic, 'install'],
    installLocked: [...yarnClassic, 'install', '--frozen-lockfile', '--prod'],
    exec: yarnClassic,
    node: [process.execPath],
    workspaceFiles: { 'package.json': workspaceRoot },
  },
  plugAndPlay,
]

/** Points every manager at npm's registry, and keeps their caches out of the user's home. */
export function managerSettings(registry: string, cache: string) {
  return {
    npm_config_registry: registry,
    npm_config_store_dir: join(cache, 'pnpm-store'),
    XDG_CACHE_HOME: cache,
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_GLOBAL_FOLDER: join(cache, 'yarn-global'),
    YARN_ENABLE_TELEMETRY: '0',
    YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
  }
}
