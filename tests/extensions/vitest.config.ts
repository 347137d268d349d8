import { fileURLToPath } from 'node:url'
import { defineProject } from 'vitest/config'

const fromRoot = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url))

// Extensions reach into the engine, whose private names the build shortens. So their tests, which
// the `unit` project runs on the source, run here on the built package.
export default defineProject({
  resolve: {
    alias: [
      { find: /^freshet-query$/, replacement: fromRoot('dist/esm/index.js') },
      // What `optimistic` shows to the devtools has no public entry.
      { find: /^\.\/index\.js$/, replacement: fromRoot('dist/esm/extensions/optimistic/index.js') },
    ],
  },
  test: {
    name: 'extensions-built',
    root: fromRoot('src/extensions'),
    exclude: ['tabs/**'],
    server: { deps: { external: [/\/dist\/esm\//] } },
    testTimeout: 60_000,
  },
})
