import { join } from 'node:path'
import { isFields, type Fields } from '../files/format.js'
import { json } from '../files/json.js'
import { readText } from '../files/text-file.js'
import { Refusal } from '../refusal.js'

/** The sections of package.json whose packages get installed. */
export const installedSections = [
  'dependencies',
  'optionalDependencies',
  'devDependencies',
] as const
export const sections = [...installedSections, 'peerDependencies'] as const
export type Section = (typeof sections)[number]

export type Manifest = Fields & { [Name in Section]?: Record<string, string> }

/** Reads a package.json of the project's own, which has to be sound before it is edited. */
export function readManifest(folder: string): Manifest {
  const path = join(folder, 'package.json')
  const manifest = json.parse(readText(path) ?? '{}', path)
  for (const section of sections) {
    const specs = manifest[section] === undefined ? {} : manifest[section]
    if (isFields(specs) && Object.values(specs).every((spec) => typeof spec === 'string')) continue
    throw new Refusal(
      `"${section}" in ${path} must map package names to version strings. Mend it, then try again.`,
    )
  }
  return manifest
}

/** The version, path or URL that a manifest installs a package from. */
export function specOf(manifest: Manifest, name: string): string | undefined {
  return installedSections.map((section) => manifest[section]?.[name]).find(Boolean)
}

export function dependencyNames(manifest: Manifest, from: readonly Section[] = sections): string[] {
  return from.flatMap((section) => Object.keys(manifest[section] ?? {}))
}
