import { fileURLToPath } from 'node:url'
import { defineProject } from 'vitest/config'

const fromRoot = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url))

// The extensions' tests run on the built package, as an app uses them.
export default defineProject({
  resolve: { alias: { 'freshet-query': fromRoot('dist/esm/index.js') } },
  test: {
    name: 'extensions-built',
    root: fromRoot('src/extensions'),
    exclude: ['tabs/**', '**/seams.test.ts'],
    server: { deps: { external: [/\/dist\/esm\//] } },
    testTimeout: 60_000,
  },
})
