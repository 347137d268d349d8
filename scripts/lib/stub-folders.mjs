// Some resolvers ignore `exports`: Metro when it is switched off, webpack 4 and Jest 27. To them
// `freshet-query/react` is a folder, so each entry has one, with a package.json that leads to dist.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { root } from './run.mjs'

export function writeStubFolders() {
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  for (const [folder, target] of Object.entries(exports)) {
    if (folder === '.' || typeof target === 'string') continue
    const { import: esm = target, require: cjs = esm } = target
    const from = (file) => posix.relative(folder, file)
    // The same fields and formats as the root's, so that a resolver finds one copy of the core.
    const stub = { main: from(cjs.default), module: from(esm.default), types: from(cjs.types) }
    mkdirSync(join(root, folder), { recursive: true })
    writeFileSync(join(root, folder, 'package.json'), `${JSON.stringify(stub, null, 2)}\n`)
  }
}
