import { defineProject } from 'vitest/config'
import { sourceAliases } from '../support/source-aliases.js'

export default defineProject({
  resolve: { alias: sourceAliases },
  test: {
    name: 'legacy',
    environment: 'happy-dom',
    include: ['*.test.tsx'],
    globalSetup: './install.ts',
    setupFiles: ['../../src/adapters/react/testing/set-up.ts'],
    env: { REACT_MAJOR: '19' },
  },
})
