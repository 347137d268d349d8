// Copies ./app out of the checkout, and runs React Native's tools on it before and after `adopt`.
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { entries } from '../package/entries.js'
import { packLibrary } from '../support/pack.js'
import { copyFixture, npm, succeed, switchApp } from '../support/switched-app.js'

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'freshet-native-')))
const app = join(scratch, 'app')
const hermesFolder = { linux: 'linux64-bin', darwin: 'osx-bin', win32: 'win64-bin' }

const runTool = (args: string[], env = {}) => succeed(app, ['npx', '--no', '--', ...args], env)
const jest = (path: string, env = {}) => runTool(['jest', '--runInBand', '--forceExit', path], env)

/** Bundles for Android, compiles that as a release build does, and lists the bundled files. */
async function bundle(entry: string, packageExports: string): Promise<string> {
  const out = join(scratch, 'bundle.js')
  const flags = ['--platform', 'android', '--minify', 'false', '--source-map', '--out', out]
  await runTool(['metro', 'build', entry, ...flags], { PACKAGE_EXPORTS: packageExports })
  const hermes = join(app, 'node_modules/hermes-compiler/hermesc', hermesFolder[process.platform])
  await succeed(scratch, [join(hermes, 'hermesc'), '-w', '-emit-binary', '-out', 'app.hbc', out])
  const { sources } = JSON.parse(readFileSync(join(scratch, 'bundle.map'), 'utf8'))
  return sources.join('\n').replaceAll('\\', '/')
}

const coresIn = (files: string) => files.match(/freshet-query\/dist\/\w+\/core\/index\.js/g)

beforeAll(async () => {
  copyFixture('tests/react-native/app', app)
  await succeed(app, npm('ci'))
})
afterAll(() => rmSync(scratch, { recursive: true, force: true }))

describe('on TanStack Query', () => {
  test('Metro bundles the app', async () => {
    expect(await bundle('index.js', 'off')).toContain('node_modules/@tanstack/query-core/')
  })

  test('its tests pass', async () => {
    expect(await jest('tests/app')).toContain('3 passed')
  })
})

describe('after adopt', () => {
  beforeAll(() => switchApp(app, packLibrary(scratch)))

  test.for(['on', 'off'])('Metro bundles one core, with package exports %s', async (exports) => {
    const files = await bundle('index.js', exports)
    expect(coresIn(files)).toHaveLength(1)
    expect(files).not.toContain('node_modules/@tanstack/query-core/')
  })

  test("Metro finds every entry, and a shim's subpaths, with package exports off", async () => {
    const names = [
      ...entries.map(({ specifier }) => specifier),
      '@tanstack/react-query-devtools/production',
      '@tanstack/react-query-devtools/build/modern/production.js',
    ]
    writeFileSync(join(app, 'entries.js'), names.map((name) => `import '${name}'\n`).join(''))
    const bundled = await bundle('entries.js', 'off')
    const isBundled = ({ files }) => files.some((file) => bundled.includes(file.slice(1)))
    expect(entries.filter((entry) => !isBundled(entry))).toEqual([])
  })

  test('its tests pass', async () => {
    expect(await jest('tests/app')).toContain('3 passed')
  })

  test("Freshet's own features work too, compiled as Metro compiles them", async () => {
    expect(await jest('tests', { ALSO_COMPILE: 'freshet-query' })).toMatch(/Tests: +\d+ passed/)
  })
})
