import { createHash } from 'node:crypto'
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { mkdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { root, run } from './run.mjs'

const solidTwo = 'tests/solid-2'

/** Installs a folder's locked dependencies, unless that very lock file is installed already. */
export function installDependencies(folder = '.') {
  const cwd = resolve(root, folder)
  const lock = createHash('sha256')
    .update(readFileSync(join(cwd, 'package-lock.json')))
    .digest('hex')
  const stamp = join(cwd, 'node_modules/.installed-lock')
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === lock) return
  // The root's only install script is the build, which `buildLibrary` runs when it is due.
  const flags = cwd === resolve(root) ? ['--ignore-scripts'] : []
  run('npm', ['ci', '--prefer-offline', '--no-audit', '--no-fund', ...flags], { cwd })
  writeFileSync(stamp, lock)
  // An install of the root removes the links.
  if (existsSync(join(root, solidTwo, 'node_modules'))) linkSolidTwo()
}

/**
 * Solid 2 asks for Node 22, and npm would warn of that at every install on Node 20. So only tests and
 * type checks install it, in a folder of its own, and it is linked to where they look for it.
 */
export function installSolidTwo() {
  installDependencies(solidTwo)
  linkSolidTwo()
}

function linkSolidTwo() {
  for (const name of ['solid-js', '@solidjs/web']) {
    const link = join(root, 'node_modules', name)
    if (existsSync(link)) continue
    mkdirSync(dirname(link), { recursive: true })
    const target = join(root, solidTwo, 'node_modules', name)
    symlinkSync(relative(dirname(link), target), link, 'junction')
  }
}

/** Builds `dist`, unless it is newer than every source file: other tests may be reading it. */
export function buildLibrary() {
  installDependencies()
  const builtAt = statSync(join(root, 'dist/cjs/package.json'), { throwIfNoEntry: false })?.mtimeMs
  const isBuilt = (file) => statSync(join(root, 'src', file)).mtimeMs < builtAt
  const sources = readdirSync(join(root, 'src'), { recursive: true }).filter(
    (file) => /\.(c?tsx?|svelte)$/.test(file) && !/node_modules|\.test|vitest/.test(file),
  )
  if (!sources.every(isBuilt)) run(process.execPath, ['scripts/build.mjs'])
}

/**
 * Readies an example or fixture: its own dependencies, and the built library as `freshet-query`.
 * The library is copied, since through a link it would find this checkout's copy of a framework.
 */
export function prepareProject(folder) {
  buildLibrary()
  installDependencies(folder)
  const modules = resolve(root, folder, 'node_modules')
  const target = join(modules, 'freshet-query')
  for (const stale of [target, join(modules, '.vite')]) {
    rmSync(stale, { recursive: true, force: true })
  }
  for (const name of ['package.json', 'dist', 'src']) {
    cpSync(join(root, name), join(target, name), { recursive: true })
  }
}
