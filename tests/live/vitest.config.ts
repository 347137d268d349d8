import { defineProject } from 'vitest/config'
import { sourceAliases } from '../support/source-aliases.js'

export default defineProject({
  resolve: { alias: sourceAliases },
  test: { name: 'live', include: ['*.test.ts'], testTimeout: 30_000 },
})
