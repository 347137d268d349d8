import { relative } from 'node:path'
import { reachableFrom, type Reached } from './project/installation.js'
import { dependencyNames } from './project/manifest.js'
import { manifestFileOf, type Package, type Project } from './project/project.js'
import { library, replacementFor, shimVersion } from './replacements.js'

export interface Diagnosis {
  /** Each names a cause and its remedy. */
  problems: string[]
  findings: string[]
}

const isCore = ({ name }: Reached) => name === library

function isPeerCopy({ name, version }: Reached): boolean {
  const replacement = replacementFor(name)
  return replacement !== undefined && version !== undefined && version !== shimVersion(replacement)
}

const distinct = (copies: Reached[]) => [
  ...new Map(copies.map((copy) => [copy.location, copy])).values(),
]

const bothFormatsNote =
  "That holds in a bundle. In Node, `import` and `require` each load their own copy, since Plug'n'Play " +
  'does not give `require` an ES module. Use one of the two, or set `nodeLinker: node-modules`.'

function remedyFor(cores: Reached[]): string {
  const peerSets = cores.map(({ peers }) => peers?.join(' and ') || 'none')
  if (new Set(peerSets).size === 1) {
    return (
      `Give those packages one version of ${library} and of their framework, then install.` +
      " In a workspace, list that framework in the root's package.json too."
    )
  }
  return (
    `Plug'n'Play makes a copy for each set of peer dependencies, and these have: ${peerSets.join('; ')}. ` +
    "A third-party package gets the root's set. List the same ones in the root's package.json as " +
    'in each member, then install.'
  )
}

/** Checks that each package of the project loads one core, and nothing of TanStack Query's own. */
export function diagnose(project: Project): Diagnosis {
  const reach = project.packages.map((member) => ({
    member,
    copies: reachableFrom(project, member),
  }))
  const all = distinct(reach.flatMap(({ copies }) => copies))
  const placeOf = ({ location }: Reached) => relative(project.root, location)
  const problems: string[] = []

  if (!all.some(isCore)) {
    problems.push(
      `${library} is not installed. Run "${library} adopt" if you have not, then install.`,
    )
  }
  for (const copy of all.filter(isPeerCopy)) {
    problems.push(
      `TanStack's own ${copy.name} ${copy.version} is installed for ${copy.neededBy}, at ${placeOf(copy)}. ` +
        `Run "${library} adopt", then install. If it stays, remove the alias or override that asks for it.`,
    )
  }
  for (const { member, copies } of reach) {
    const cores = copies.filter(isCore)
    if (cores.length > 1) {
      const places = cores.map((core) => `${placeOf(core)} (for ${core.neededBy})`).join(', ')
      problems.push(
        `${manifestFileOf(member)} leads to ${cores.length} copies of ${library}: ${places}. ` +
          remedyFor(cores),
      )
    }
    for (const name of missingFrom(member, copies)) {
      problems.push(
        `${name} is in ${manifestFileOf(member)} but not installed. Install, then try again.`,
      )
    }
  }

  const shims = new Set(all.map(({ name }) => name).filter(replacementFor))
  const findings = [
    `One core is loaded: ${library}.`,
    ...(all.some(({ peers }) => peers) ? [bothFormatsNote] : []),
    'No copy of TanStack Query is left.',
    ...[...shims].sort().map((name) => `${name} is ${replacementFor(name)!.entries['.']}.`),
  ]
  return { problems, findings }
}

/** Development dependencies do not count, since a production install leaves them out. */
function missingFrom({ manifest }: Package, copies: Reached[]): string[] {
  return dependencyNames(manifest, ['dependencies']).filter(
    (name) => replacementFor(name) && !copies.some((copy) => copy.name === name),
  )
}
