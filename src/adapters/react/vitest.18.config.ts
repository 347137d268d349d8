import { defineProject } from 'vitest/config'
import { sourceAliases } from '../../../tests/support/source-aliases.js'

export default defineProject({
  // By default Vite leaves a .cts file as it is.
  oxc: { include: /\.[cm]?tsx?$/ },
  resolve: {
    alias: [...sourceAliases, { find: /^(react|react-dom)(\/.*)?$/, replacement: '$1-18$2' }],
  },
  test: {
    name: 'react-18',
    environment: 'happy-dom',
    include: ['**/*.test.{ts,tsx}'],
    exclude: ['exports.test.ts'],
    setupFiles: ['./testing/require-react-18.ts', './testing/set-up.ts'],
    env: { REACT_MAJOR: '18' },
    // The alias reaches an ES module only when Vite loads it.
    server: { deps: { inline: [/@tanstack\/react-/] } },
  },
})
