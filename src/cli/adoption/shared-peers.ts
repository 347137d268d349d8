// Plug'n'Play makes a copy of Freshet for each set of peer dependencies. A third-party package gets
// the root's copy, so in a workspace the root must have the same frameworks as its members.
import { validRange } from 'semver'
import { ownManifest } from '../own-manifest.js'
import { specOf } from '../project/manifest.js'
import type { Package, Project } from '../project/project.js'
import type { Setting } from './settings.js'

/** Yarn counts each peer's types as a peer too. */
const peers = Object.keys(ownManifest.peerDependencies).flatMap((name) => [
  name,
  `@types/${name.replace('@', '').replace('/', '__')}`,
])

/** A path would mean another folder from the root. */
const isPortable = (spec: string) => validRange(spec) !== null || /^(npm|catalog):/.test(spec)

/** Gives the root each peer that `users` agree on. Where they differ, `doctor` explains. */
export function sharedPeerSettings(project: Project, users: Package[]): Setting[] {
  return peers.flatMap((name) => {
    const [value, other] = new Set(users.flatMap(({ manifest }) => specOf(manifest, name) ?? []))
    if (!value || other || !isPortable(value) || specOf(project.manifest, name)) return []
    const isShipped = users.some(({ manifest }) => manifest.dependencies?.[name])
    const section = isShipped ? 'dependencies' : 'devDependencies'
    return [{ file: 'package.json', keys: [section, name], value }]
  })
}
