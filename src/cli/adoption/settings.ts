import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { valueAt, type KeyPath } from '../files/format.js'
import { dependencyNames, installedSections, specOf } from '../project/manifest.js'
import { usesPlugAndPlay, type PackageManager } from '../project/package-manager.js'
import { manifestFileOf, pnpmWorkspaceFile, readPnpmWorkspace } from '../project/project.js'
import type { Package, Project } from '../project/project.js'
import { library, replacementFor, type Replacement } from '../replacements.js'
import { specFrom, type LibrarySource } from './library-source.js'
import { sharedPeerSettings } from './shared-peers.js'
import { folderOfShim } from './shims.js'

/** A value that a file of the project needs. `undefined` removes it. */
export interface Setting {
  file: string
  keys: KeyPath
  value: unknown
}

const inManifest = (keys: KeyPath, value: unknown): Setting => ({
  file: 'package.json',
  keys,
  value,
})
const shimSpec = (replacement: Replacement) => `file:./${folderOfShim(replacement)}`

/** What makes the package manager install the shims wherever TanStack's packages are asked for. */
export function shimSettings(
  project: Project,
  manager: PackageManager,
  replaced: Replacement[],
): Setting[] {
  const direct = replaced.flatMap((replacement) => {
    const { name } = replacement
    const listed = installedSections.filter(
      (section) => project.manifest[section]?.[name] !== undefined,
    )
    // npm reads a path in an override from each dependent's folder, unless it is a `$` reference.
    if (listed.length === 0 && manager.name === 'npm') listed.push('dependencies')
    return listed.map((section) => inManifest([section, name], shimSpec(replacement)))
  })
  const overrides = overrideLists(project, manager).flatMap(({ file, keys }) =>
    replaced.map((replacement) => ({
      file,
      keys: [...keys, replacement.name],
      value: manager.name === 'npm' ? `$${replacement.name}` : shimSpec(replacement),
    })),
  )
  const createsWorkspaceFile =
    overrides.some(({ file }) => file === pnpmWorkspaceFile) &&
    !existsSync(join(project.root, pnpmWorkspaceFile))
  // pnpm 9 rejects that file unless it lists packages.
  const workspace = { file: pnpmWorkspaceFile, keys: ['packages'], value: ['.'] }
  return [...direct, ...(createsWorkspaceFile ? [workspace] : []), ...overrides]
}

function overrideLists(project: Project, { name, major }: PackageManager) {
  if (name === 'npm') return [{ file: 'package.json', keys: ['overrides'] }]
  if (name === 'yarn') return [{ file: 'package.json', keys: ['resolutions'] }]

  // pnpm read only package.json at first, then either file, and from 11 only the workspace's.
  const old = { file: 'package.json', keys: ['pnpm', 'overrides'] }
  const current = { file: pnpmWorkspaceFile, keys: ['overrides'] }
  if (major !== undefined && major >= 11) return [current]
  const inUse = [
    ...(valueAt(project.manifest, old.keys) ? [old] : []),
    ...(readPnpmWorkspace(project.root).overrides ? [current] : []),
  ]
  if (inUse.length > 0) return inUse
  return major === undefined ? [old, current] : [old]
}

/** What installs Freshet itself: at the root, for the shims, and in each member that uses them. */
export function librarySettings(
  project: Project,
  manager: PackageManager,
  source: LibrarySource,
  isChosen: boolean,
): Setting[] {
  const usesPeer = ({ manifest }: Package) => dependencyNames(manifest).some(replacementFor)
  const users = project.packages.filter((member) => member.folder === '.' || usesPeer(member))
  const settings = users.flatMap((member): Setting[] => {
    const file = manifestFileOf(member)
    const present = specOf(member.manifest, library)
    const value = (!isChosen && present) || specFrom(join(project.root, member.folder), source)
    const isShipped =
      dependencyNames(member.manifest, ['dependencies', 'optionalDependencies']).some(
        replacementFor,
      ) ||
      member.folder === '.' ||
      member.manifest.dependencies?.[library] !== undefined
    if (!isShipped) return [{ file, keys: ['devDependencies', library], value }]
    // As a development dependency it would be missing from a production install.
    return [
      { file, keys: ['dependencies', library], value },
      { file, keys: ['devDependencies', library], value: undefined },
    ]
  })
  // Yarn takes one path, named by two members, for two packages.
  if (manager.name === 'yarn' && users.length > 1 && 'path' in source) {
    settings.push(inManifest(['resolutions', library], settings[0]!.value))
  }
  if (usesPlugAndPlay(project, manager)) {
    settings.push(...sharedPeerSettings(project, users))
  }
  return settings
}
