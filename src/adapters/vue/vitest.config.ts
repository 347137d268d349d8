import { defineProject } from 'vitest/config'
import { sourceAliases } from '../../../tests/support/source-aliases.js'

export default defineProject({
  resolve: { alias: sourceAliases },
  test: { name: 'vue', environment: 'happy-dom', include: ['**/*.test.ts'] },
})
