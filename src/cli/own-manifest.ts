import { createRequire } from 'node:module'

/** Freshet's package.json, which is two folders above both this file and the built command. */
export const ownManifest: { version: string; peerDependencies: Record<string, string> } =
  createRequire(import.meta.url)('../../package.json')
