import { expect, test } from 'vitest'
import { asJson, reactApp, scratchProject } from './scratch-project.js'

test('a dry run, or an undo with nothing to undo, writes nothing', async () => {
  const project = scratchProject()
  expect(await project.undo()).toContain('has no switch to undo')
  await project.adopt()
  const switched = project.contents()
  expect(await project.undo('--dry-run')).toContain('package.json: as it was before the switch')
  expect(project.contents()).toEqual(switched)
})

test('keeps what was added to package.json since', async () => {
  const project = scratchProject()
  await project.adopt()
  const edited = project.manifest()
  edited.dependencies.zod = '^4'
  edited.overrides.ms = '2.1.3'
  project.write({ 'package.json': edited })

  expect(await project.undo()).toContain('switched back, with your later edits')
  const dependencies = { ...reactApp.dependencies, zod: '^4' }
  expect(project.contents()).toEqual({
    'package.json': asJson({ ...reactApp, dependencies, overrides: { ms: '2.1.3' } }),
  })
})

test('keeps, and names, a value and a shim that were changed since', async () => {
  const project = scratchProject()
  await project.adopt()
  const shim = 'freshet-shims/react-query/index.js'
  project.write({
    'package.json': project.read('package.json').replace('"^1.0.0"', '"^1.4.0"'),
    [shim]: 'export const mine = 1\n',
  })

  const output = await project.undo()
  expect(output).toContain('kept dependencies > freshet-query: "^1.4.0"')
  expect(output).toContain(`kept ${shim}`)
  expect(project.manifest().dependencies).toEqual({
    ...reactApp.dependencies,
    'freshet-query': '^1.4.0',
  })
  expect(project.read(shim)).toBe('export const mine = 1\n')
})

test("puts back the app's own override", async () => {
  const app = { ...reactApp, overrides: { '@tanstack/query-core': '5.90.2' } }
  const project = scratchProject({ 'package.json': app })
  await project.adopt()
  project.write({ 'package.json': { ...project.manifest(), license: 'MIT' } })
  await project.undo()
  expect(project.manifest()).toEqual({ ...app, license: 'MIT' })
})

test('takes back two runs, and keeps the package that was added between them', async () => {
  const devDependencies = { '@tanstack/react-query-devtools': '^5.90.0' }
  const project = scratchProject()
  await project.adopt()
  project.write({ 'package.json': { ...project.manifest(), devDependencies } })
  await project.adopt()
  expect(project.shims()).toContain('react-query-devtools')
  await project.undo()
  expect(project.contents()).toEqual({ 'package.json': asJson({ ...reactApp, devDependencies }) })
})

test('works in a checkout where Git changed every line end', async () => {
  const forWindows = (text: string) => text.replaceAll('\n', '\r\n')
  const project = scratchProject()
  await project.adopt('--package-manager=pnpm')
  for (const [file, text] of Object.entries(project.contents())) {
    if (text !== null) project.write({ [file]: forWindows(text) })
  }
  expect(await project.adopt()).toContain('switched to Freshet already')
  await project.undo()
  expect(project.contents()).toEqual({ 'package.json': forWindows(asJson(reactApp)) })
})
