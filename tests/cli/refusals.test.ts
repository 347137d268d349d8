import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { asJson, reactApp, scratchProject, type Files } from './scratch-project.js'

const needing = (dependencies: object) => ({ 'package.json': { dependencies } })

async function expectRefusal(files: Files, args: string[], message: RegExp) {
  const project = scratchProject(files)
  const before = project.contents()
  const { status, output } = await project.run(...args)
  expect(output).toMatch(message)
  expect(output).toMatch(/^.+\nNothing was changed\.\n$/)
  expect(status).toBe(1)
  expect(project.contents()).toEqual(before)
}

test.for<[string, Files, RegExp]>([
  [
    'version 4',
    needing({ '@tanstack/react-query': '^4.36.1' }),
    /react-query \^4\.36\.1 \(in package\.json\).* version 5\. Move to/,
  ],
  [
    "version 4 in npm's lock file",
    {
      'package-lock.json': {
        packages: { 'node_modules/kit/node_modules/@tanstack/query-core': { version: '4.36.1' } },
      },
    },
    /query-core 4\.36\.1 \(in the lock file\)/,
  ],
  [
    "version 4 in pnpm's lock file",
    { 'pnpm-lock.yaml': "packages:\n\n  '@tanstack/query-core@4.36.1':\n" },
    /query-core 4\.36\.1 \(in the lock file\)/,
  ],
  [
    "version 4 in Yarn's lock file",
    { 'yarn.lock': '"@tanstack/query-core@^4":\n  version "4.36.1"\n' },
    /query-core 4\.36\.1 \(in the lock file\)/,
  ],
  [
    "version 4 in pnpm's catalog",
    {
      ...needing({ '@tanstack/react-query': 'catalog:' }),
      'pnpm-workspace.yaml': "catalog:\n  '@tanstack/react-query': ^4.36.1\n",
    },
    /react-query \^4\.36\.1 \(in package\.json\)/,
  ],
  ['an early Lit adapter', needing({ '@tanstack/lit-query': '^0.1.0' }), /its version 0\.2/],
  ['the store API of Svelte', needing({ '@tanstack/svelte-query': '^5.90.0' }), /its version 6/],
  [
    'an old framework',
    needing({ '@tanstack/vue-query': '^5', vue: '^2.7.0' }),
    /on vue \^2\.7\.0 .* needs vue \^3\.4/,
  ],
  ['react-query 3', needing({ 'react-query': '^3.39.0' }), /freshet-query\/react\/legacy/],
  ['an app without TanStack Query', needing({ react: '^19' }), /Found no TanStack Query v5/],
  [
    'broken JSON',
    { 'package.json': '{\n  "name": "notes",\n}\n' },
    /package\.json is not valid JSON: .* at line 3, column 1/,
  ],
  ['an empty package.json', { 'package.json': '' }, /not valid JSON: value expected at line 1/],
  [
    'UTF-16',
    { 'package.json': Buffer.from(`\uFEFF${asJson(reactApp)}`, 'utf16le') },
    /Save it as UTF-8/,
  ],
  [
    "a member's broken package.json",
    { 'package.json': { ...reactApp, workspaces: ['kit'] }, 'kit/package.json': '[]' },
    /kit.package\.json must hold a JSON object/,
  ],
  ['a list of dependencies', needing(['react']), /"dependencies" in .* must map package names/],
  [
    'overrides that are no object',
    { 'package.json': { ...reactApp, overrides: [] } },
    /"overrides" in package\.json must be an object/,
  ],
  ['broken YAML', { 'pnpm-workspace.yaml': 'packages: [' }, /yaml is not valid YAML/],
  ['two lock files', { 'yarn.lock': '', 'package-lock.json': {} }, /npm and yarn.*--package-m/],
  ['another package manager', { 'bun.lock': '' }, /npm, pnpm or yarn installs, but not "bun"/],
  ['install-links', { '.npmrc': 'install-links=true\n' }, /Set install-links=false/],
  [
    "a file of the user's in the way",
    { 'freshet-shims/query-core/index.js': '// mine\n' },
    /index\.js has changes that freshet-query did not make/,
  ],
  ['a damaged record', { 'freshet-shims/undo.json': { version: 1 } }, /undo\.json is damaged/],
  ['a newer record', { 'freshet-shims/undo.json': { version: 2 } }, /by a newer freshet-query/],
])('refuses %s', ([, files, message]) =>
  expectRefusal({ 'package.json': reactApp, ...files }, ['adopt', '--from=1.0.0'], message),
)

test.for<[string, RegExp]>([
  ['adapt', /Unknown command "adapt".*--help/],
  ['adopt --dryrun', /Unknown option '--dryrun'.*--help/],
  ['adopt', /nothing tells where to get it.*--from/],
  ['adopt --from missing.tgz', /"missing\.tgz" names nothing/],
  ['adopt nowhere', /There is no folder .*nowhere/],
  ['doctor --undo', /doctor takes no --undo/],
])('refuses the arguments "%s"', ([args, message]) =>
  expectRefusal({ 'package.json': reactApp }, args.split(' '), message),
)

test('takes back what it wrote when a later file cannot be written', async () => {
  const project = scratchProject()
  const inTheWay = join(project.folder, 'pnpm-workspace.yaml')
  // Unlike a read-only file, a link into a missing folder stops root too.
  symlinkSync(join(project.folder, 'missing/file'), inTheWay)
  const before = project.contents()
  const { status, output } = await project.run('adopt', '--from=1.0.0', '--package-manager=pnpm')
  expect(output).toMatch(/pnpm-workspace\.yaml could not be written/)
  expect(status).toBe(1)
  expect(project.contents()).toEqual(before)
})
