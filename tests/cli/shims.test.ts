import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'
import { root } from '../../scripts/lib/run.mjs'
import { scratchProject } from './scratch-project.js'

/** What apps import under `@tanstack/`, and one export that tells each from its neighbours. */
const imports = {
  'query-core': 'QueryClient',
  'query-persist-client-core': 'persistQueryClient',
  'query-sync-storage-persister': 'createSyncStoragePersister',
  'query-async-storage-persister': 'createAsyncStoragePersister',
  'query-broadcast-client-experimental': 'broadcastQueryClient',
  'query-devtools': 'TanstackQueryDevtools',
  'react-query': 'useSuspenseQuery',
  'react-query-persist-client': 'PersistQueryClientProvider',
  'react-query-next-experimental': 'ReactQueryStreamedHydration',
  'react-query-devtools': 'ReactQueryDevtools',
  'react-query-devtools/production': 'ReactQueryDevtools',
  'react-query-devtools/build/modern/production.js': 'ReactQueryDevtools',
  'preact-query': 'useSuspenseQuery',
  'preact-query-persist-client': 'PersistQueryClientProvider',
  'preact-query-devtools': 'PreactQueryDevtools',
  'preact-query-devtools/production': 'PreactQueryDevtools',
  'preact-query-devtools/build/modern/production.js': 'PreactQueryDevtools',
  'vue-query': 'VueQueryPlugin',
  'vue-query-devtools': 'VueQueryDevtools',
  'vue-query-devtools/production': 'VueQueryDevtools',
  'solid-query': 'createQuery',
  'solid-query-persist-client': 'PersistQueryClientProvider',
  'solid-query-devtools': 'SolidQueryDevtools',
  'solid-query-devtools/production': 'SolidQueryDevtools',
  'lit-query': 'createQueryController',
  'svelte-query': 'getQueryClientContext',
  'svelte-query-persist-client': 'PersistQueryClientProvider',
  'svelte-query-devtools': 'SvelteQueryDevtools',
  'svelte-query-devtools/production': 'SvelteQueryDevtools',
  'angular-query-experimental': 'injectQuery',
  'angular-query-experimental/inject-queries-experimental': 'injectQueries',
  'angular-query-experimental/devtools': 'withDevtools',
  'angular-query-experimental/devtools/production': 'withDevtools',
  'angular-query-experimental/devtools-panel': 'injectDevtoolsPanel',
  'angular-query-experimental/devtools-panel/production': 'injectDevtoolsPanel',
}

test('every package and subpath gets a shim that has its exports', async () => {
  const packages = Object.keys(imports).filter((path) => !path.includes('/'))
  const dependencies = Object.fromEntries(packages.map((name) => [`@tanstack/${name}`, 'latest']))
  const project = scratchProject({ 'package.json': { dependencies } })
  await project.adopt()
  expect(project.shims()).toEqual(packages.toSorted())

  const install = (from: string, to: string) =>
    cpSync(from, join(project.folder, 'node_modules', to), { recursive: true })
  install(join(project.folder, 'freshet-shims'), '@tanstack')
  install(join(root, 'package.json'), 'freshet-query/package.json')
  install(join(root, 'dist/esm'), 'freshet-query/dist/esm')
  const contents = Object.entries(imports)
    .map(([path, name], index) => `export { ${name} as name${index} } from '@tanstack/${path}'`)
    .join('\n')
  const { errors, warnings } = buildSync({
    stdin: { contents, resolveDir: project.folder },
    external: ['react', 'preact', 'vue', 'solid-js', 'lit', 'svelte', '@angular/*', 'next'],
    loader: { '.svelte': 'text' },
    bundle: true,
    format: 'esm',
    write: false,
  })
  expect([...errors, ...warnings]).toEqual([])
})
