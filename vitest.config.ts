import { defineConfig } from 'vitest/config'
import { installSolidTwo } from './scripts/lib/projects.mjs'
import { sourceAliases } from './tests/support/source-aliases.js'

installSolidTwo()

export default defineConfig({
  test: {
    projects: [
      {
        resolve: { alias: sourceAliases },
        test: {
          name: 'unit',
          include: ['src/**/*.test.{ts,tsx}'],
          // Extensions are tested on the built package, but for those that reach into the engine.
          exclude: ['src/adapters/**', 'src/extensions/**/!(seams).test.ts'],
          testTimeout: 60_000,
        },
      },
      // Each of these needs a compiler, a framework version or a set-up of its own.
      'src/adapters/*/vitest*.config.ts',
      'tests/*/vitest*.config.ts',
    ],
  },
})
