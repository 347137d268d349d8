import { defineProject } from 'vitest/config'
import { sourceAliases } from '../../../tests/support/source-aliases.js'

export default defineProject({
  resolve: { alias: sourceAliases },
  test: {
    name: 'angular',
    environment: 'happy-dom',
    include: ['**/*.test.ts'],
    setupFiles: ['./testing/set-up.ts'],
    // Loading Angular's compiler takes longer than all of the tests, so it is done once.
    isolate: false,
    fileParallelism: false,
    sequence: { groupOrder: 1 },
  },
})
