import { existsSync } from 'node:fs'
import { isAbsolute, join, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { readManifest, specOf } from '../project/manifest.js'
import type { Project } from '../project/project.js'
import { Refusal } from '../refusal.js'
import { library } from '../replacements.js'

/** Where an app installs Freshet from: a version or URL, or a path on this machine. */
export type LibrarySource = { spec: string } | { protocol: string; path: string }

/**
 * Takes the user's choice, else what the project has already, else what this command itself was
 * installed from. A version is never guessed: a registry may hold something else under our name.
 */
export function findLibrarySource(project: Project, chosen: string | undefined): LibrarySource {
  if (chosen !== undefined) return chosenSource(chosen)
  const folders = project.packages.map(({ folder }) => join(project.root, folder))
  // `npx` and `pnpm dlx` install a command as the dependency of a temporary package.
  const [installer, installed] = fileURLToPath(import.meta.url).split(`${sep}node_modules${sep}`)
  if (installed) folders.push(installer!)
  for (const folder of folders) {
    const spec = specOf(readManifest(folder), library)
    if (spec) return parseSource(spec, folder)
  }
  throw new Refusal(
    `This project does not depend on ${library} yet, and nothing tells where to get it. ` +
      'Install it first, or pass --from with a version, a tarball or a git URL.',
  )
}

function chosenSource(spec: string): LibrarySource {
  const source = parseSource(spec.replace(`${library}@`, ''), process.cwd())
  if ('path' in source ? existsSync(source.path) : source.spec.trim()) return source
  throw new Refusal(`--from "${spec}" names nothing. Give a version, a tarball or a git URL.`)
}

function parseSource(spec: string, folder: string): LibrarySource {
  if (spec.startsWith('file://')) return { protocol: 'file', path: fileURLToPath(spec) }
  const [, protocol, path] = /^(file|link|portal):(.*)/.exec(spec) ?? []
  if (protocol) return { protocol, path: resolve(folder, path!) }
  const isPath = isAbsolute(spec) || /^\.|^[^:]+\.(tgz|tar\.gz)$/.test(spec)
  return isPath ? { protocol: 'file', path: resolve(folder, spec) } : { spec }
}

/** How the package.json in `folder` names the source. */
export function specFrom(folder: string, source: LibrarySource): string {
  if ('spec' in source) return source.spec
  const path = relative(folder, source.path).replaceAll(sep, '/')
  return `${source.protocol}:${path.startsWith('../') || isAbsolute(path) ? '' : './'}${path}`
}
