import { join } from 'node:path'
import { defineProject } from 'vitest/config'
import { sourceAliases } from '../../../../tests/support/source-aliases.js'

const preactFolder = join(import.meta.dirname, '..')

/** Runs the React adapter's tests on Preact, and its comparisons against the peer's Preact adapter. */
export const preactProject = (major: string, preact: string) =>
  defineProject({
    oxc: { jsx: { runtime: 'automatic', importSource: preact } },
    plugins: [
      {
        name: 'react-as-preact',
        enforce: 'pre',
        resolveId(name, importer) {
          if (name !== 'react') return undefined
          // The adapter gets what the build gives it. Tests need Suspense too.
          const isTest = /\.test\.|\/testing\//.test(importer!)
          return this.resolve(isTest ? 'preact/compat' : join(preactFolder, 'react-api.ts'))
        },
      },
    ],
    resolve: {
      alias: [
        { find: /^freshet-query\/react(\/.*)?$/, replacement: `${preactFolder}$1/index.ts` },
        ...sourceAliases,
        { find: /^preact(\/.*)?$/, replacement: `${preact}$1` },
        { find: '@tanstack/react-query', replacement: '@tanstack/preact-query' },
        { find: '@testing-library/react', replacement: '@testing-library/preact' },
      ],
    },
    test: {
      name: `preact-${major}`,
      environment: 'happy-dom',
      include: [
        '**/*.test.{ts,tsx}',
        '../react/parity.test.tsx',
        '../react/{context,drafts,persist,queries}/*.test.tsx',
      ],
      setupFiles: ['./testing/set-up.ts'],
      // The aliases reach a package only when Vite loads it.
      server: { deps: { inline: [/preact/] } },
    },
  })
