import { posix } from 'node:path'
import { shimFolder } from '../project/project.js'
import { library, shimVersion, type Replacement } from '../replacements.js'

const header = `/* eslint-disable */\n// Written by \`${library} adopt\`.\n`

// Through a plain re-export, TypeScript loses fields once two module names are augmented.
const registerBridge = `
export interface Register {}
type RegisteredHere = Register
declare module '${library}' {
  interface Register extends RegisteredHere {}
}
export {}
`

export function folderOfShim({ name }: Replacement): string {
  return posix.join(shimFolder, posix.basename(name))
}

/** The files of a package that has TanStack's name and re-exports our entries, by their paths. */
export function shimFiles(replacement: Replacement): Map<string, string> {
  const files = new Map<string, string>()
  const add = (file: string, text: string) =>
    files.set(posix.join(folderOfShim(replacement), file), text)
  const exports: Record<string, unknown> = {}
  // Only an app's Svelte compiler can load these entries, and it looks for this condition.
  const isSvelte = replacement.entries['.']!.startsWith(`${library}/svelte`)

  for (const [subpath, entry] of Object.entries(replacement.entries)) {
    // Files are named as their subpaths, for resolvers that do not read `exports`.
    const base = subpath === '.' ? './index' : subpath.replace(/\.js$/, '')
    const code = `${header}export * from '${entry}'\n`
    const types = code + (replacement.hasRegister && subpath === '.' ? registerBridge : '')
    const esm = { types: `${base}.d.ts`, default: `${base}.js` }
    const cjs = { types: `${base}.d.cts`, default: `${base}.cjs` }
    add(esm.default, code)
    add(esm.types, types)
    if (isSvelte) {
      exports[subpath] = { types: esm.types, svelte: esm.default, default: esm.default }
    } else {
      add(cjs.default, `${header}module.exports = require('${entry}')\n`)
      add(cjs.types, types)
      exports[subpath] = { import: esm, require: cjs }
    }
  }

  const manifest = {
    name: replacement.name,
    version: shimVersion(replacement),
    description: `Stands in for ${replacement.name} with ${replacement.entries['.']}.`,
    private: true,
    license: 'MIT',
    type: 'module',
    sideEffects: false,
    main: isSvelte ? './index.js' : './index.cjs',
    module: './index.js',
    types: './index.d.ts',
    exports: { ...exports, './package.json': './package.json' },
    peerDependencies: { [library]: '*' },
    // A package manager would look for a required peer in the registry, not where the app got it.
    peerDependenciesMeta: { [library]: { optional: true } },
  }
  add('package.json', `${JSON.stringify(manifest, null, 2)}\n`)
  return files
}
