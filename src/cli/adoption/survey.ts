import intersects from 'semver/ranges/intersects.js'
import validRange from 'semver/ranges/valid.js'
import { reachableFrom } from '../project/installation.js'
import { lockedPackages } from '../project/locked-packages.js'
import { dependencyNames } from '../project/manifest.js'
import type { ManagerName } from '../project/package-manager.js'
import { declaredVersion, manifestFileOf, type Project } from '../project/project.js'
import { Refusal } from '../refusal.js'
import { library, peerCore, replacementFor, replacements } from '../replacements.js'
import type { Replacement } from '../replacements.js'

/** A package that the project has, and where that was seen. */
interface Sighting {
  name: string
  version: string | undefined
  place: string
}

const legacyAdvice = `${library}/react/legacy has the call styles of react-query 2 and 3: change those imports to it.`

/** Finds the packages to replace, direct or not, and refuses a version whose API we do not have. */
export function surveyProject(project: Project, manager: ManagerName): Replacement[] {
  const sightings = sightingsIn(project, manager)
  sightings.forEach(checkVersion)
  checkFrameworks(project)
  const names = new Set(sightings.map(({ name }) => name))
  if (!replacements.some(({ name }) => names.has(name))) {
    const advice = names.has('react-query')
      ? legacyAdvice
      : `If another package brings it, install first. In a new app, import from ${library} directly.`
    throw new Refusal(`Found no TanStack Query v5 package in ${project.root}. ${advice}`)
  }
  return replacements.filter(({ name }) => names.has(name) || name === peerCore)
}

function sightingsIn(project: Project, manager: ManagerName): Sighting[] {
  const declared = project.packages.flatMap((member) =>
    dependencyNames(member.manifest).map((name) => ({
      name,
      version: declaredVersion(project, member, name),
      place: `in ${manifestFileOf(member)}`,
    })),
  )
  const installed = project.packages
    .flatMap((member) => reachableFrom(project, member))
    .map((copy) => ({ ...copy, place: `installed for ${copy.neededBy}` }))
  const locked = lockedPackages(project.root, manager).map((release) => ({
    ...release,
    place: 'in the lock file',
  }))
  return [...declared, ...installed, ...locked]
}

/** A tag or a path allows anything here: the lock file has its real version. */
function allows(spec: string | undefined, range: string): boolean {
  if (spec === undefined || !validRange(spec)) return true
  return intersects(spec.replace(/(?<=^\d+\.\d+\.\d+)-.*/, ''), range)
}

function checkVersion({ name, version, place }: Sighting) {
  const majors = replacementFor(name)?.majors
  if (!majors || allows(version, majors.join(' || '))) return
  throw new Refusal(
    `Cannot stand in for ${name} ${version} (${place}): Freshet has the API of its version ` +
      `${majors.join(' and ')}. Move to that version, or update the package that needs another, ` +
      'then install and try again.',
  )
}

function checkFrameworks(project: Project) {
  for (const member of project.packages) {
    for (const name of dependencyNames(member.manifest)) {
      const framework = replacementFor(name)?.framework
      const version = framework && declaredVersion(project, member, framework.name)
      if (!framework || allows(version, framework.range)) continue
      throw new Refusal(
        `Cannot stand in for ${name} on ${framework.name} ${version} (in ${manifestFileOf(member)}): ` +
          `Freshet needs ${framework.name} ${framework.range}. Move to that version, then try again.`,
      )
    }
  }
}
