import { fileURLToPath } from 'node:url'
import { defineProject } from 'vitest/config'
import { sourceAliases } from '../../../../tests/support/source-aliases.js'
import { compileJsx } from './compile-jsx.js'

export { compileJsx }

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url))

/**
 * Runs an entry's own tests, and those of this folder, on the development build of its Solid.
 * To them `freshet-query/solid` is that entry, and `solid-stage` is its `testing/stage.tsx`.
 */
export function solidProject(major: 1 | 2) {
  const entry = major === 1 ? 'solid-v1' : 'solid'
  const v1 = path('../../../../node_modules/solid-js-v1')
  const v1Aliases = [
    { find: /^solid-js(-v1)?$/, replacement: `${v1}/dist/dev.js` },
    { find: /^solid-js(?:-v1)?\/(web|store)$/, replacement: `${v1}/$1/dist/dev.js` },
    { find: /^freshet-query\/solid(\/.*)?$/, replacement: path('../../solid-v1') + '$1/index.ts' },
  ]
  const conditions = ['browser', 'development']

  return defineProject({
    plugins: [
      {
        name: 'solid-jsx',
        enforce: 'pre',
        transform: (source, id) => (id.endsWith('.tsx') ? compileJsx(major, source, id) : null),
      },
    ],
    resolve: {
      conditions,
      alias: [
        ...(major === 1 ? v1Aliases : []),
        { find: 'solid-stage', replacement: path(`../../${entry}/testing/stage.tsx`) },
        ...sourceAliases,
      ],
    },
    test: {
      name: entry,
      environment: 'happy-dom',
      include: ['**/*.test.{ts,tsx}', '../solid-common/**/*.test.{ts,tsx}'],
      setupFiles: [path('./set-up.ts')],
      server: { deps: { inline: [/solid/] } },
    },
  })
}
