import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { installDependencies } from '../../scripts/lib/projects.mjs'
import { packLibrary } from '../support/pack.js'
import { attempt, npm, succeed } from '../support/switched-app.js'
import { managers, managerSettings, toolsFolder, type Manager } from './package-managers.js'
import { plugAndPlay, workspaceRoot } from './package-managers.js'
import { scratchProject, writeFiles, type Files } from './scratch-project.js'

const shared = mkdtempSync(join(tmpdir(), 'freshet-installs-'))
const peerVersion = '5.90.2'
let tarball: Buffer
let kit: Buffer
let settings: Record<string, string>

beforeAll(async () => {
  installDependencies(toolsFolder)
  tarball = readFileSync(packLibrary(shared))
  // Somebody else's package, which asks for one exact core.
  const dependencies = { '@tanstack/query-core': peerVersion }
  writeFiles(shared, {
    'kit/package.json': {
      name: 'notes-kit',
      version: '1.0.0',
      type: 'module',
      main: 'index.js',
      dependencies,
    },
    'kit/index.js': "export { QueryClient } from '@tanstack/query-core'\n",
  })
  await succeed(shared, npm('pack', './kit'))
  kit = readFileSync(join(shared, 'notes-kit-1.0.0.tgz'))
  const registry = await succeed(shared, ['npm', 'config', 'get', 'registry'])
  settings = managerSettings(registry.trim(), join(shared, 'cache'))
})

const vendored = () => ({ 'vendor/freshet.tgz': tarball, 'vendor/kit.tgz': kit })

afterAll(() => rmSync(shared, { recursive: true, force: true }))

/** Prints the engine behind the app's own import, a dependency's and a peer dependency's. */
const probe = `
import * as query from '@tanstack/react-query'
import * as kit from 'notes-kit'
import 'openapi-react-query'

const clients = [new query.QueryClient(), new kit.QueryClient()]
const title = await clients[1].fetchQuery({ queryKey: ['title'], queryFn: async () => 'Tides' })
const isOneCore = query.QueryClient === kit.QueryClient
console.log(title, 'from', 'useDraft' in query ? \`Freshet, one core: \${isOneCore}\` : 'TanStack')
`

function appFiles(folder: string, toRoot: string, version = `^${peerVersion}`): Files {
  const dependencies = {
    '@tanstack/react-query': version,
    'notes-kit': `file:${toRoot}/vendor/kit.tgz`,
    'openapi-fetch': '0.17.0',
    'openapi-react-query': '0.5.4',
    react: '19.2.0',
  }
  return {
    [`${folder}/package.json`]: { name: 'notes', version: '1.0.0', private: true, dependencies },
    [`${folder}/probe.mjs`]: probe,
  }
}

const layouts = [
  { title: 'an app', app: '.', files: () => appFiles('.', '.') },
  {
    title: 'a workspace',
    app: 'apps/web',
    files: ({ workspaceFiles }: Manager) => ({
      ...workspaceFiles,
      // Exact versions, which the shims do not fit, and two of them, so that one is nested.
      ...appFiles('apps/web', '../..', peerVersion),
      'apps/admin/package.json': {
        name: 'admin',
        version: '1.0.0',
        dependencies: { '@tanstack/query-core': '5.89.0' },
      },
    }),
  },
]

const tagged = managers.map((each) => ({ ...each, tag: each.title === 'npm' ? '' : '@long' }))

// The tests of one manager take turns, since Yarn 1 does not lock its cache.
describe.for(tagged)('$title $tag', { concurrent: true }, (manager) => {
  test.sequential.for(layouts)(
    'switches $title, a clone of it, and back',
    async (layout, context) => {
      const files = { ...manager.files, ...layout.files(manager), ...vendored() }
      const project = scratchProject(files, context)
      const run = (command: string[], folder = project.folder) => succeed(folder, command, settings)
      const engine = (folder = project.folder) =>
        run([...manager.node, 'probe.mjs'], join(folder, layout.app))
      const doctor = [...manager.exec, 'freshet-query', 'doctor']

      await run(manager.install)
      expect(await engine()).toContain('Tides from TanStack')
      const manifests = () => ['.', layout.app].map((it) => project.read(`${it}/package.json`))
      const before = manifests()
      expect((await project.run('doctor')).output).toContain(
        `TanStack's own @tanstack/query-core ${peerVersion} is installed`,
      )

      await project.adopt('--from', 'vendor/freshet.tgz')
      await run(manager.install)
      expect(await engine()).toContain('Tides from Freshet, one core: true')
      expect(await run(doctor)).toContain('All is well')
      expect((await project.run('adopt')).output).toContain('switched to Freshet already')

      const clone = scratchProject({}, context).folder
      const isCommitted = (path: string) =>
        !/^(node_modules|\.yarn|\.pnp\..*)$/.test(basename(path))
      cpSync(project.folder, clone, { recursive: true, filter: isCommitted })
      await run(manager.installLocked, clone)
      expect(await engine(clone)).toContain('Tides from Freshet, one core: true')

      await run([...manager.exec, 'freshet-query', 'adopt', '--undo'])
      expect(manifests()).toEqual(before)
      await run(manager.install)
      expect(await engine()).toContain('Tides from TanStack')
    },
  )
})

describe("in a Plug'n'Play workspace @long", () => {
  async function switchWorkspace(files: Files) {
    const project = scratchProject({
      ...plugAndPlay.files,
      'package.json': workspaceRoot,
      ...appFiles('apps/web', '../..'),
      ...vendored(),
      ...files,
    })
    await succeed(project.folder, plugAndPlay.install, settings)
    await project.adopt('--from', 'vendor/freshet.tgz')
    await succeed(project.folder, plugAndPlay.install, settings)
    const doctor = [...plugAndPlay.exec, 'freshet-query', 'doctor']
    return { project, doctor: await attempt(project.folder, doctor, settings) }
  }

  test("an app with React's types gets one core, and doctor says when Node loads two", async () => {
    const web = appFiles('apps/web', '../..')['apps/web/package.json'] as object
    const { project, doctor } = await switchWorkspace({
      'apps/web/package.json': { ...web, devDependencies: { '@types/react': '19.2.0' } },
      'apps/web/both.cjs': `import('freshet-query').then(({ QueryClient }) =>
        console.log('one core:', QueryClient === require('freshet-query').QueryClient))`,
    })
    const run = (file: string) =>
      succeed(join(project.folder, 'apps/web'), [...plugAndPlay.node, file], settings)

    expect(await run('probe.mjs')).toContain('one core: true')
    expect(await run('both.cjs')).toContain('one core: false')
    expect(doctor).toEqual({
      status: 0,
      output: expect.stringContaining('`import` and `require` each load their own copy'),
    })
  })

  test('doctor names the cause of a second core when members differ on React', async () => {
    const dependencies = { '@tanstack/react-query': peerVersion, react: '18.3.1' }
    const { doctor } = await switchWorkspace({
      'apps/admin/package.json': { name: 'admin', dependencies },
    })
    expect(doctor.output).toMatch(/web.package\.json leads to 2 copies .* have: react 19.2.0; none/)
    expect(doctor.status).toBe(1)
  })
})

test('run by npx from a tarball, adopt installs that tarball', async () => {
  const project = scratchProject({ ...appFiles('.', '.'), 'freshet.tgz': tarball })
  const command = ['npx', '--yes', '--package=./freshet.tgz', 'freshet-query', 'adopt']
  await succeed(project.folder, command, { npm_config_cache: join(shared, 'npx') })
  expect(project.manifest().dependencies['freshet-query']).toBe('file:./freshet.tgz')
})
