import { defineProject } from 'vitest/config'
import { sourceAliases } from '../../../tests/support/source-aliases.js'

export default defineProject({
  // By default Vite leaves a .cts file as it is.
  oxc: { include: /\.[cm]?tsx?$/ },
  resolve: { alias: sourceAliases },
  test: {
    name: 'react-19',
    environment: 'happy-dom',
    include: ['**/*.test.{ts,tsx}'],
    setupFiles: ['./testing/set-up.ts'],
    env: { REACT_MAJOR: '19' },
  },
})
