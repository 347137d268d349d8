import { existsSync, realpathSync } from 'node:fs'
import { dirname, join, posix, resolve } from 'node:path'
import { globSync } from 'tinyglobby'
import { valueAt } from '../files/format.js'
import { readText } from '../files/text-file.js'
import { yaml } from '../files/yaml.js'
import { Refusal } from '../refusal.js'
import { readManifest, specOf, type Manifest } from './manifest.js'

export const shimFolder = 'freshet-shims'
export const pnpmWorkspaceFile = 'pnpm-workspace.yaml'

export interface Package {
  /** From the project's root, with forward slashes. The root's own is `.`. */
  folder: string
  manifest: Manifest
}

/** An app, or a whole workspace: what one install serves. */
export interface Project {
  root: string
  manifest: Manifest
  /** The root package, then the workspace's members. */
  packages: Package[]
}

/** Finds the project that a folder belongs to. From a workspace's member, that is the workspace. */
export function findProject(start: string): Project {
  if (!existsSync(start)) throw new Refusal(`There is no folder ${start}. Check the path.`)
  const folders = selfAndAncestors(realpathSync(start)).filter(
    (folder) =>
      existsSync(join(folder, 'package.json')) || existsSync(join(folder, pnpmWorkspaceFile)),
  )
  const nearest = folders[0]
  if (!nearest) {
    throw new Refusal(
      `There is no package.json in or above ${start}. Run this in your app's folder.`,
    )
  }
  const isListedBy = (root: string) =>
    membersOf(root).some((member) => resolve(root, member) === nearest)
  const root = folders.slice(1).find(isListedBy) ?? nearest
  const packages = ['.', ...membersOf(root)].map((folder) => ({
    folder,
    manifest: readManifest(join(root, folder)),
  }))
  return { root, manifest: packages[0]!.manifest, packages }
}

export function selfAndAncestors(folder: string): string[] {
  const parent = dirname(folder)
  return parent === folder ? [folder] : [folder, ...selfAndAncestors(parent)]
}

export function manifestFileOf({ folder }: Package): string {
  return posix.join(folder, 'package.json')
}

export function readPnpmWorkspace(root: string) {
  const path = join(root, pnpmWorkspaceFile)
  return yaml.parse(readText(path) ?? '', path)
}

/** The version that a package asks for, looked up in pnpm's catalogs if it names one. */
export function declaredVersion({ root }: Project, { manifest }: Package, name: string) {
  const spec = specOf(manifest, name)
  if (!spec?.startsWith('catalog:')) return spec
  const { catalog, catalogs } = readPnpmWorkspace(root)
  const lists = { default: catalog, ...(catalogs as object) }
  return valueAt(lists, [spec.slice('catalog:'.length) || 'default', name])?.toString()
}

function membersOf(root: string): string[] {
  const { workspaces } = readManifest(root)
  const lists = [readPnpmWorkspace(root).packages, workspaces, valueAt(workspaces, ['packages'])]
  const patterns: unknown[] = lists.find(Array.isArray) ?? []
  const files = globSync(
    patterns.map((pattern) => `${String(pattern).replace(/\/$/, '')}/package.json`),
    { cwd: root, ignore: ['**/node_modules/**', `${shimFolder}/**`], expandDirectories: false },
  )
  return files
    .map((file) => posix.dirname(file))
    .filter((folder) => folder !== '.')
    .sort()
}
