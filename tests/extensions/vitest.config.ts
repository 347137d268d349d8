import { fileURLToPath } from 'node:url'
import { defineProject } from 'vitest/config'

const fromRoot = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url))

// Extensions reach into the engine, whose private names the build shortens. So their tests, which
// the `unit` project runs on the source, run here on the built package.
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
