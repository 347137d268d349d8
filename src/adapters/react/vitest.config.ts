import { defineProject } from 'vitest/config'
import { sourceAliases } from '../../../tests/support/source-aliases.js'

export default defineProject({
  resolve: { alias: sourceAliases },
  test: {
    name: 'react-19',
    environment: 'happy-dom',
    include: ['**/*.test.{ts,tsx}'],
    setupFiles: ['./testing/set-up.ts'],
    env: { REACT_MAJOR: '19' },
  },
})
