// With `declaration` on, each inferred type has to be one that the app can name.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, inject, test } from 'vitest'
import { compilers } from '../../scripts/lib/type-check.mjs'
import { installApp, linkPackages, output } from './app.js'

const adapters = ['react', 'preact', 'vue', 'solid', 'solid-v1', 'angular', 'svelte', 'lit']

const moduleFor = (adapter: string) => `
  import * as freshet from 'freshet-query/${adapter}'

  const plain = { queryKey: ['notes'], queryFn: async () => ['a note'] }
  const paged = { ...plain, initialPageParam: 0, getNextPageParam: () => 1 }
  const mutationFn = async (note: string) => note

  export const client = new freshet.QueryClient()
  export const list = freshet.queryOptions(plain)
  export const seeded = freshet.queryOptions({ ...plain, initialData: [] })
  export const pages = freshet.infiniteQueryOptions(paged)
  export const seededPages = freshet.infiniteQueryOptions({
    ...paged,
    initialData: { pages: [], pageParams: [] },
  })
  export const add = freshet.mutationOptions({ mutationFn })
  export const keyedAdd = freshet.mutationOptions({ mutationKey: ['add'], mutationFn })
  export const eagerAdd = freshet.optimistic({ mutationFn, apply() {} })
  export const limit = freshet.limited({ concurrency: 2 })
  export const load = freshet.batched({ fetchMany: async (ids: number[]) => ids, keyOf: (id) => id })
  export const all = freshet.parallelPages({ fetchPage: plain.queryFn, isLast: () => true })
  export const entities = freshet.syncEntities(client, { identify: () => undefined })
`

test('an app that emits declarations can export the options of every adapter', async () => {
  const app = await installApp(inject('tarball'))
  linkPackages(app, ['@types/react', 'preact', 'vue', 'solid-js', '@angular/core', 'svelte', 'lit'])
  for (const adapter of adapters) writeFileSync(join(app, `${adapter}.mts`), moduleFor(adapter))

  const flags = ['--strict', '--skipLibCheck', '--module', 'nodenext', '--listEmittedFiles']
  const emit = ['--declaration', '--emitDeclarationOnly']
  const files = adapters.map((adapter) => `${adapter}.mts`)
  const emitted = await output(process.execPath, [compilers[7], ...flags, ...emit, ...files], app)
  for (const adapter of adapters) expect(emitted).toContain(`${adapter}.d.mts`)
})
