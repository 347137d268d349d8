import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { svelte } from '@sveltejs/vite-plugin-svelte'
import { build as esbuild } from 'esbuild'
import { build as vite } from 'vite'
import { beforeAll, describe, expect, it, vi } from 'vitest'
import { buildLibrary } from '../../scripts/lib/projects.mjs'
import { root } from '../../scripts/lib/run.mjs'

const dist = join(root, 'dist/esm')
const frameworks = ['react', 'vue', 'solid-js', '@angular/core', 'svelte']
const inView = 'Simulate offline'
const inRecorder = 'longtask'

const names = {
  '': 'mountDevtools, TanstackQueryDevtools, TanstackQueryDevtoolsPanel',
  'adapters/react': 'ReactQueryDevtools, ReactQueryDevtoolsPanel',
  'adapters/vue': 'VueQueryDevtools, VueQueryDevtoolsPanel',
  'adapters/solid': 'SolidQueryDevtools, SolidQueryDevtoolsPanel',
  'adapters/solid-v1': 'SolidQueryDevtools, SolidQueryDevtoolsPanel',
  'adapters/angular': 'withDevtools, injectDevtoolsPanel',
  'adapters/svelte': 'SvelteQueryDevtools',
}

/** Each gives the files of a production build of `code`, the entry first. */
const bundlers = {
  async vite(code) {
    vi.stubEnv('NODE_ENV', 'production')
    const app = {
      name: 'app',
      resolveId: (id) => (id === 'app' ? id : null),
      load: (id) => (id === 'app' ? code : null),
    }
    const external = (id) => frameworks.some((name) => id === name || id.startsWith(`${name}/`))
    const { output } = await vite({
      root,
      configFile: false,
      logLevel: 'error',
      plugins: [app, svelte({ configFile: false })],
      build: {
        write: false,
        rolldownOptions: { input: 'app', external, preserveEntrySignatures: 'strict' },
      },
    }).finally(() => vi.unstubAllEnvs())
    return output.map((file) => file.code)
  },
  async esbuild(contents) {
    const { outputFiles } = await esbuild({
      stdin: { contents, resolveDir: root },
      outdir: 'memory',
      write: false,
      bundle: true,
      minify: true,
      splitting: true,
      format: 'esm',
      external: [...frameworks, '*.svelte'],
    })
    return outputFiles.map((file) => file.text)
  },
}

beforeAll(buildLibrary)

describe.each(Object.entries(bundlers))('a production build by %s', (bundler, bundle) => {
  // Here esbuild has no Svelte compiler.
  const entries = Object.entries(names).filter(
    ([folder]) => bundler === 'vite' || !folder.endsWith('svelte'),
  )
  const app = (entry, exported) =>
    `export { ${exported} } from ${JSON.stringify(join(dist, entry, 'index.js'))}`

  it.each(entries)('holds none of the inspector from %s/devtools', async (folder, exported) => {
    const files = await bundle(app(`${folder}/devtools`, exported))
    expect(files).toHaveLength(1)
    expect(files[0]).not.toContain(inView)
    expect(files[0]).not.toContain(inRecorder)
    expect(files[0].length).toBeLessThan(1500)
  })

  it.each(entries)('loads it on demand from %s/devtools/production', async (folder, exported) => {
    const [entry, ...chunks] = await bundle(app(`${folder}/devtools/production`, exported))
    expect(entry).not.toContain(inView)
    expect(chunks.join()).toContain(inView)
    expect(entry + chunks.join()).toContain(inRecorder)
  })
})

it('bundles no extension with the inspector, and none of the inspector with an extension', async () => {
  async function filesOf(...entries) {
    const { metafile } = await esbuild({
      entryPoints: entries.map((entry) => join(dist, entry)),
      outdir: 'memory',
      write: false,
      bundle: true,
      metafile: true,
    })
    return Object.keys(metafile.inputs)
  }
  const inspector = await filesOf('devtools/production/index.js')
  expect(
    inspector.filter((file) => /\/(extensions|persist)\//.test(file.replace('ui/extensions', ''))),
  ).toEqual([expect.stringContaining('extensions/common/inspection.js')])
  const extensions = await filesOf('extensions/index.js', 'persist/index.js')
  expect(extensions.filter((file) => file.includes('esm/devtools/'))).toEqual([])
})

it.each(['devtools', 'devtools/production'])(
  'records from %s in production, with no DOM',
  (entry) => {
    const script = `
    import { QueryClient } from 'freshet-query'
    import { recordFetches } from 'freshet-query/${entry}'
    const client = new QueryClient()
    const recording = recordFetches(client, { maxGapMs: 60_000 })
    const queryFn = () => new Promise((resolve) => setTimeout(resolve, 5, 1))
    for (const name of 'ab') await client.fetchQuery({ queryKey: [name], queryFn })
    console.log(recording.waterfalls()[0].queryKeys.join())`
    const options = { cwd: root, env: { NODE_ENV: 'production' }, encoding: 'utf8' }
    expect(execFileSync(process.execPath, ['--input-type=module', '-e', script], options)).toBe(
      'a,b\n',
    )
  },
)

it('ships an inspector that names no framework, in code or in declarations', () => {
  const files = ['esm', 'cjs']
    .flatMap((format) =>
      readdirSync(join(root, 'dist', format, 'devtools'), { recursive: true, withFileTypes: true }),
    )
    .filter((file) => file.isFile())
    .map((file) => join(file.parentPath, file.name))
  const importsFramework = /(from |import\(|require\()['"]p?react['"/]/
  expect(files.length).toBeGreaterThan(50)
  expect(files.filter((file) => importsFramework.test(readFileSync(file, 'utf8')))).toEqual([])
})

it.each(['esm', 'cjs'])('ships the licence of the library that it bundles, in %s', (format) => {
  const words = (path) =>
    readFileSync(join(root, path), 'utf8')
      .replace(/[\s*]+/g, ' ')
      .trim()
  expect(words(`dist/${format}/devtools/ui/vendor.js`)).toContain(
    words('node_modules/preact/LICENSE'),
  )
})
