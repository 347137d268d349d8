import { defineProject } from 'vitest/config'
import { sourceAliases } from '../support/source-aliases.js'

export default defineProject({
  resolve: { alias: sourceAliases },
  test: { name: 'devtools', include: ['*.test.ts'], testTimeout: 120_000, hookTimeout: 300_000 },
})
