import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import { globSync } from 'tinyglobby'
import { beforeAll, describe, expect, inject, test } from 'vitest'
import { root } from '../../scripts/lib/run.mjs'
import { installApp, linkPackages, output, runScript } from './app.js'
import { entries } from './entries.js'

const styles = [
  { name: 'import', flags: [], style: 'import' },
  { name: 'require', flags: [], style: 'require' },
  {
    name: 'require without require(esm)',
    flags: ['--no-experimental-require-module'],
    style: 'require',
  },
]

async function gitUrl() {
  return `git+${pathToFileURL(root)}#${await output('git', ['rev-parse', 'HEAD'], root)}`
}

const oneOfEach = { focusManagers: 1, contexts: 1 }
const reactEntries = entries
  .filter(({ family }) => family === 'react')
  .map((entry) => entry.specifier)

describe.each([
  { from: 'the tarball', source: async () => inject('tarball') },
  { from: 'a git URL @long', source: gitUrl },
])('installed from $from', ({ source }) => {
  let app
  let installed

  beforeAll(async () => {
    app = await installApp(await source())
    installed = readdirSync(join(app, 'node_modules')).filter((name) => !name.startsWith('.'))
    linkPackages(app, ['react', 'react-dom'])
  })

  test('brings no other package along', () => {
    expect(installed).toEqual(['freshet-query'])
  })

  // From a git URL it is built without Solid 2, and a type inferred from that would be lost.
  test('declares no export of the Solid adapter as `any`', () => {
    const files = globSync('node_modules/*/dist/esm/adapters/solid/**/*.d.ts', {
      cwd: app,
      absolute: true,
    })
    const declarations = files.flatMap((file) => readFileSync(file, 'utf8').split('\n'))
    expect(declarations).not.toEqual([])
    expect(declarations.filter((line) => /^export declare .*(:|=>) any;/.test(line))).toEqual([])
  })

  test('provides the command', async () => {
    const help = await output('npm', ['exec', '--offline', '--', 'freshet-query', '--help'], app)
    expect(help).toContain('adopt')
  })

  describe.each(styles)('through $name', ({ flags, style }) => {
    test('fetches and renders', async () => {
      expect(await runScript(app, ...flags, 'render.cjs', style)).toBe('<p>Hello</p>')
    })

    test('shares one focus manager and one React context between entries', async () => {
      const args = [...flags, 'count-copies.cjs', style, 'freshet-query', ...reactEntries]
      expect(await runScript(app, ...args)).toEqual(oneOfEach)
    })
  })

  test('shares them between import and require in Node', async () => {
    expect(await runScript(app, 'both-styles.mjs')).toEqual(oneOfEach)
  })

  test('shares them between import and require in a bundle', async () => {
    const entryPoints = ['both-styles.mjs']
    await build({
      absWorkingDir: app,
      entryPoints,
      outfile: 'bundled.js',
      bundle: true,
      logLevel: 'silent',
    })
    expect(await runScript(app, 'bundled.js')).toEqual(oneOfEach)
  })
})
