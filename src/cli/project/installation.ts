import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, relative, resolve } from 'node:path'
import { splitByteOrderMark } from '../files/text-file.js'
import { dependencyNames, sections, type Manifest } from './manifest.js'
import { selfAndAncestors, type Package, type Project } from './project.js'

/** One copy of a package, as Node would load it. */
export interface Installed {
  name: string
  /** Under Plug'n'Play, known for registry packages only. */
  version: string | undefined
  location: string
  dependencies(): Installed[]
  /** Under Plug'n'Play, the peer dependencies that this copy was made for, with their versions. */
  peers?: string[]
}

/** A copy, and the package that leads to it. */
export interface Reached extends Installed {
  neededBy: string
}

/**
 * Lists every installed package that one of the project's packages can reach. It follows
 * dependencies, since a scan of node_modules would also find what pnpm keeps there as a cache.
 */
export function reachableFrom(project: Project, { folder }: Package): Reached[] {
  const location = resolve(project.root, folder)
  const plugAndPlay = join(project.root, '.pnp.cjs')
  const start = existsSync(plugAndPlay)
    ? fromPlugAndPlay(plugAndPlay, location)
    : fromNodeModules(project, location)
  const reached = new Map([[start.location, { ...start, neededBy: start.name }]])
  for (const dependent of reached.values()) {
    for (const copy of dependent.dependencies()) {
      if (!reached.has(copy.location))
        reached.set(copy.location, { ...copy, neededBy: dependent.name })
    }
  }
  return [...reached.values()].slice(1)
}

function fromNodeModules(project: Project, location: string): Installed {
  const manifest = readInstalledManifest(location)
  const isOwn = project.packages.some(({ folder }) => resolve(project.root, folder) === location)
  const needed = sections.filter((section) => isOwn || section !== 'devDependencies')
  return {
    name: String(manifest.name ?? (relative(project.root, location) || 'package.json')),
    version: manifest.version as string | undefined,
    location,
    dependencies: () =>
      dependencyNames(manifest, needed).flatMap((name) => {
        const found = selfAndAncestors(location)
          .map((folder) => join(folder, 'node_modules', name))
          .find((folder) => existsSync(join(folder, 'package.json')))
        return found ? [fromNodeModules(project, realpathSync(found))] : []
      }),
  }
}

function readInstalledManifest(folder: string): Manifest {
  try {
    return JSON.parse(splitByteOrderMark(readFileSync(join(folder, 'package.json'), 'utf8'))[1])
  } catch {
    // Somebody else's broken package says nothing about ours.
    return {}
  }
}

interface Locator {
  name: string
  reference: string
}

/** The part of Yarn's Plug'n'Play API that is used here. */
interface PlugAndPlay {
  topLevel: Locator
  findPackageLocator(location: string): Locator | null
  getLocator(name: string, target: string | [string, string]): Locator
  getPackageInformation(locator: Locator): {
    packageLocation: string
    packageDependencies: Map<string, string | [string, string] | null>
    packagePeers: Set<string>
  }
}

const versionOf = ({ reference }: Locator) => /(?:^|#)npm:([^:]+)/.exec(reference)?.[1]

function fromPlugAndPlay(file: string, folder: string): Installed {
  const api: PlugAndPlay = createRequire(file)(file)
  // A peer that its dependent does not pass on, as with a shim, is taken from the root package.
  const fallbacks = api.getPackageInformation(api.topLevel).packageDependencies
  const describe = (locator: Locator): Installed => {
    const { packageLocation, packageDependencies, packagePeers } =
      api.getPackageInformation(locator)
    return {
      name: locator.name,
      version: versionOf(locator),
      location: packageLocation,
      peers: [...packagePeers].flatMap((name) => {
        const given = packageDependencies.get(name)
        return given ? `${name} ${versionOf(api.getLocator(name, given)) ?? ''}`.trim() : []
      }),
      dependencies: () =>
        [...packageDependencies].flatMap(([name, given]) => {
          const target = given ?? fallbacks.get(name)
          return target ? [describe(api.getLocator(name, target))] : []
        }),
    }
  }
  return describe(api.findPackageLocator(join(folder, '/'))!)
}
