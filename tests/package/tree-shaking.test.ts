import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { bundle } from '../../bench/lib/bundle.mjs'
import { entries, manifest } from './entries.js'

const extras = /^dist\/esm\/(extensions|persist|devtools)\/|\/adapters\/[^/]+\/(persist|devtools)\//

const typicalApp = `
  import { QueryClient, QueryClientProvider, useMutation, useQuery } from 'freshet-query/react'
  console.log(QueryClient, QueryClientProvider, useMutation, useQuery)`

/** Stands for a bundler that does not take the package's word that it has no side effects. */
const distrustSideEffectsFlag = {
  name: 'distrust-side-effects-flag',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path),
      sideEffects: true,
    }))
  },
}

async function measure(code, plugins = []) {
  const { outputFiles, metafile } = await bundle(code, {
    external: Object.keys(manifest.peerDependencies),
    loader: { '.svelte': 'text' },
    metafile: true,
    plugins,
  })
  const [{ inputs, exports }] = Object.values(metafile.outputs)
  const modules = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0)
  return {
    bytes: outputFiles[0].contents.length,
    extras: modules.filter((path) => extras.test(path)),
    modules,
    exports,
  }
}

const exportsOf = async (path) => (await measure(`export * from '${path}'`)).exports
const withoutExtras = await measure(typicalApp)

test('a typical app holds nothing of the extensions, storage or devtools', () => {
  expect(withoutExtras.modules).not.toEqual([])
  expect(withoutExtras.extras).toEqual([])
})

test.each([
  ['core/fetching/one-more-page.js', 'useInfiniteQuery'],
  ['core/mutations/steering.js', 'optimistic'],
  ['adapters/react/hydration/streamed-queries.js', 'HydrationBoundary'],
])('%s comes only with the likes of %s', async (file, name) => {
  const { modules } = await measure(`export { ${name} } from 'freshet-query/react'`)
  expect(modules).toContain(`dist/esm/${file}`)
  expect(withoutExtras.modules).not.toContain(`dist/esm/${file}`)
})

test('the core is the same size through the root entry as on its own', async () => {
  const coreNames = (await exportsOf('./dist/esm/core/index.js')).join(', ')
  const from = (path) => measure(`export { ${coreNames} } from '${path}'`)
  expect((await from('freshet-query')).bytes).toBe((await from('./dist/esm/core/index.js')).bytes)
})

test('extensions and storage drop out even if a bundler ignores `sideEffects`', async () => {
  const code = `export { QueryClient } from './dist/esm/index.js'
    import './dist/esm/persist/index.js'`
  expect((await measure(code, [distrustSideEffectsFlag])).extras).toEqual([])
})

const adapters = entries.filter(
  ({ subpath, family, files }) => subpath === `./${family}` && files[0].includes('/adapters/'),
)

test.each(adapters)('$specifier gives its client without any of them', async ({ specifier }) => {
  expect((await measure(`export { QueryClient } from '${specifier}'`)).extras).toEqual([])
})

const sources = [
  { specifier: 'freshet-query', listedIn: './dist/esm/extensions/index.js' },
  ...entries
    .filter(({ family }) => family === 'persist' || family === 'devtools')
    .map(({ specifier }) => ({ specifier, listedIn: specifier })),
]

describe.each(sources)('$listedIn', ({ specifier, listedIn }) => {
  test('has no export that adds a byte before it is used', async () => {
    const names = await exportsOf(listedIn)
    expect(names).not.toEqual([])
    for (const name of names) {
      const importing = `${typicalApp}\nimport { ${name} as extra } from '${specifier}'`
      const unused = await measure(importing)
      const used = await measure(`${importing}\nconsole.log(extra)`)
      expect.soft(unused.extras, `${name}, unused`).toEqual([])
      // esbuild wraps the modules that an `import()` shares with the app, even one that it drops.
      if (specifier !== 'freshet-query/devtools/production') {
        expect.soft(unused.bytes, `${name}, unused`).toBe(withoutExtras.bytes)
      }
      // Shows that this measurement would have noticed it.
      expect.soft(used.extras, `${name}, used`).not.toEqual([])
    }
  })
})
