import { join } from 'node:path'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { freshetQuery, succeed } from '../support/switched-app.js'
import { asJson, reactApp, scratchProject } from './scratch-project.js'

const shimPaths = {
  '@tanstack/query-core': 'file:./freshet-shims/query-core',
  '@tanstack/react-query': 'file:./freshet-shims/react-query',
}
const switchedApp = {
  name: 'notes',
  dependencies: { ...shimPaths, 'freshet-query': '^1.0.0', react: '^19.0.0' },
  overrides: {
    '@tanstack/query-core': '$@tanstack/query-core',
    '@tanstack/react-query': '$@tanstack/react-query',
  },
}

test('says what it changed and what to run next', async () => {
  const project = scratchProject()
  const output = await project.adopt()
  expect(output.replace(project.folder, 'APP')).toMatchInlineSnapshot(`
    "Switched APP to Freshet:
      freshet-shims/query-core/ serves freshet-query
      freshet-shims/react-query/ serves freshet-query/react
      package.json
        + dependencies > @tanstack/query-core: "file:./freshet-shims/query-core"
        ~ dependencies > @tanstack/react-query: "^5.90.0" -> "file:./freshet-shims/react-query"
        + overrides > @tanstack/query-core: "$@tanstack/query-core"
        + overrides > @tanstack/react-query: "$@tanstack/react-query"
        + dependencies > freshet-query: "^1.0.0"

    Next:
      1. Run "npm install".
      2. Run "npx freshet-query doctor" to check the result.
      3. Commit freshet-shims/ with the other changes: every install needs it.
    "
  `)
})

test('a dry run lists the same changes and writes nothing', async () => {
  const project = scratchProject()
  const before = project.contents()
  const preview = await project.adopt('--dry-run')
  expect(project.contents()).toEqual(before)
  const changesIn = (output: string) => output.split('\n\n')[0]!.split('\n').slice(1)
  expect(changesIn(preview)).toEqual(changesIn(await project.adopt()))
})

test.for(['npm', 'pnpm', 'yarn'])('a second run changes nothing (%s)', async (manager) => {
  const project = scratchProject()
  const before = project.contents()
  await project.adopt('--package-manager', manager)
  const switched = project.contents()
  expect(await project.run('adopt')).toEqual({
    status: 0,
    output: `${project.folder} is switched to Freshet already. Nothing was changed.\n`,
  })
  expect(project.contents()).toEqual(switched)
  await project.undo()
  expect(project.contents()).toEqual(before)
})

test.for<[string, (manifest: object) => string]>([
  ['two spaces', (manifest) => asJson(manifest)],
  ['four spaces and no last line end', (manifest) => asJson(manifest, 4).trimEnd()],
  ['tabs', (manifest) => asJson(manifest, '\t')],
  ['Windows line ends', (manifest) => asJson(manifest).replaceAll('\n', '\r\n')],
  ['a byte-order mark', (manifest) => `\uFEFF${asJson(manifest)}`],
  ['one line', (manifest) => asJson(manifest, 0)],
])('keeps a layout of %s, and undoes byte for byte', async ([, print]) => {
  const project = scratchProject({ 'package.json': print(reactApp) })
  const before = project.contents()
  await project.adopt()
  expect(project.read('package.json')).toBe(print(switchedApp))
  await project.undo()
  expect(project.contents()).toEqual(before)
})

test('leaves the spelling of other values alone', async () => {
  const others = '"author": "Zo\\u00eb 水",\n  "files" : [ "a","b" ],\n\n  "limit": 1.50e3,'
  const withOthers = (manifest: object) => asJson(manifest).replace('{', `{\n  ${others}`)
  const project = scratchProject({ 'package.json': withOthers(reactApp) })
  await project.adopt()
  expect(project.read('package.json')).toBe(withOthers(switchedApp))
})

test('moves the library out of devDependencies, which a production install skips', async () => {
  const devDependencies = { 'freshet-query': '1.0.0', '@tanstack/react-query-devtools': '^5' }
  const project = scratchProject({ 'package.json': { ...reactApp, devDependencies } })
  await project.run('adopt')
  expect(project.manifest().dependencies['freshet-query']).toBe('1.0.0')
  expect(project.manifest().devDependencies).toEqual({
    '@tanstack/react-query-devtools': 'file:./freshet-shims/react-query-devtools',
  })
})

test.for([
  ['vendor/freshet.tgz', 'file:./vendor/freshet.tgz'],
  ['freshet-query@1.2.3', '1.2.3'],
  ['git+file:///repos/freshet.git#v1', 'git+file:///repos/freshet.git#v1'],
])('--from %s is written as %s', async ([source, spec]) => {
  const project = scratchProject({ 'package.json': reactApp, 'vendor/freshet.tgz': '' })
  await project.run('adopt', '--from', source!)
  expect(project.manifest().dependencies['freshet-query']).toBe(spec)
})

test('finds an indirect package in the lock file, before any install', async () => {
  const packages = { 'node_modules/kit/node_modules/@tanstack/vue-query': { version: '5.90.0' } }
  const project = scratchProject({
    'package.json': { dependencies: { kit: '1.0.0' } },
    'package-lock.json': { packages },
  })
  await project.adopt()
  expect(project.shims()).toEqual(['query-core', 'vue-query'])
})

test('from a member, switches the whole workspace and no bystander', async () => {
  const bystander = asJson({ name: 'tools' })
  const project = scratchProject({
    'package.json': { private: true, workspaces: ['apps/*'] },
    'apps/web/package.json': reactApp,
    'apps/admin/package.json': { dependencies: { '@tanstack/vue-query': '^5' } },
    'apps/tools/package.json': bystander,
    'freshet.tgz': '',
  })
  const command = freshetQuery('adopt', '--from', '../../freshet.tgz')
  await succeed(join(project.folder, 'apps/web'), command)
  expect(project.shims()).toEqual(['query-core', 'react-query', 'vue-query'])
  expect(project.manifest('apps/admin').dependencies).toEqual({
    '@tanstack/vue-query': '^5',
    'freshet-query': 'file:../../freshet.tgz',
  })
  expect(project.read('apps/tools/package.json')).toBe(bystander)
})

test.for([
  { version: 'pnpm@9.15.0', inManifest: shimPaths, inWorkspace: undefined },
  { version: 'pnpm@11.0.0', inManifest: undefined, inWorkspace: shimPaths },
])('puts the overrides where $version reads them', async ({ version, inManifest, inWorkspace }) => {
  const project = scratchProject({
    'package.json': { ...reactApp, packageManager: version },
    'pnpm-workspace.yaml': 'packages:\n  - .\n',
  })
  await project.adopt()
  expect(project.manifest().pnpm?.overrides).toEqual(inManifest)
  expect(parse(project.read('pnpm-workspace.yaml')).overrides).toEqual(inWorkspace)
})

test("keeps the comments, layout and overrides of pnpm's workspace file", async () => {
  const lines = ['# Ours', 'packages:', "    - 'apps/*' # sites", '', 'overrides:', '    ms: 2.1.3']
  const project = scratchProject({
    'package.json': reactApp,
    'pnpm-workspace.yaml': `${lines.join('\r\n')}\r\n`,
  })
  await project.adopt()
  const added = Object.entries(shimPaths).map(([name, path]) => `    '${name}': ${path}`)
  expect(project.read('pnpm-workspace.yaml').split('\r\n')).toEqual([...lines, ...added, ''])
})

test('--help names both commands and every option', async () => {
  const { status, output } = await scratchProject().run('--help')
  const words = ['adopt', 'doctor', '--dry-run', '--undo', '--from', '--package-manager']
  expect(words.filter((word) => !output.includes(word))).toEqual([])
  expect(status).toBe(0)
})
