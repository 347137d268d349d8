import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import webpack from 'webpack'
import { root } from '../../scripts/lib/run.mjs'

/** Bundles a module for production, without React, as webpack does by default. */
export async function bundleWithWebpack(contents) {
  // Inside the package, so that its own name resolves.
  const folder = mkdtempSync(join(root, 'dist/webpack-'))
  try {
    writeFileSync(join(folder, 'entry.js'), contents)
    const stats = await promisify(webpack)({
      mode: 'production',
      target: 'es2022',
      entry: join(folder, 'entry.js'),
      externals: /^react(\/|$)/,
      experiments: { outputModule: true },
      output: { path: folder, filename: 'bundle.js', library: { type: 'module' } },
    })
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'))
    return readFileSync(join(folder, 'bundle.js'))
  } finally {
    rmSync(folder, { recursive: true })
  }
}
