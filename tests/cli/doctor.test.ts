import { expect, test } from 'vitest'
import { reactApp, scratchProject, type Files } from './scratch-project.js'

/** A package in the node_modules of `folder`. */
const installed = (name: string, version: string, dependencies = {}, folder = '.') => ({
  [`${folder}/node_modules/${name}/package.json`]: { name, version, dependencies },
})

const healthy = {
  'package.json': {
    name: 'notes',
    dependencies: { '@tanstack/react-query': '*', 'freshet-query': '*', kit: '*' },
  },
  ...installed('@tanstack/react-query', '5.999.0'),
  ...installed('freshet-query', '1.0.0'),
  ...installed('kit', '1.0.0'),
}

test('passes an app with one core, whatever lies unused in node_modules', async () => {
  const project = scratchProject({ ...healthy, ...installed('@tanstack/query-core', '5.90.0') })
  const { status, output } = await project.run('doctor')
  expect(output).toContain('@tanstack/react-query is freshet-query/react.')
  expect(status).toBe(0)
})

test.for<[string, Files, RegExp]>([
  [
    "a nested copy of TanStack's core",
    {
      ...healthy,
      ...installed('kit', '1.0.0', { '@tanstack/query-core': '5.90.0' }),
      ...installed('@tanstack/query-core', '5.90.0', {}, 'node_modules/kit'),
    },
    /own @tanstack\/query-core 5\.90\.0 is installed for kit, at node_modules.kit.node_modules/,
  ],
  [
    "TanStack's core under an alias",
    {
      ...healthy,
      'node_modules/kit/package.json': { name: '@tanstack/query-core', version: '5.90.0' },
    },
    /own @tanstack\/query-core 5\.90\.0 is installed for notes, at node_modules.kit/,
  ],
  [
    'a second copy of Freshet',
    {
      ...healthy,
      ...installed('kit', '1.0.0', { 'freshet-query': '1.1.0' }),
      ...installed('freshet-query', '1.1.0', {}, 'node_modules/kit'),
    },
    /2 copies of freshet-query: .*\(for notes\).*\(for kit\)/,
  ],
  ['an app that is not installed', { 'package.json': reactApp }, /freshet-query is not installed/],
  [
    'a missing shim',
    { 'package.json': healthy['package.json'], ...installed('freshet-query', '1.0.0') },
    /@tanstack\/react-query is in package\.json but not installed/,
  ],
])('reports %s', async ([, files, message]) => {
  const { status, output } = await scratchProject(files).run('doctor')
  expect(output).toMatch(message)
  expect(status).toBe(1)
})
