import { defineProject } from 'vitest/config'
import { sourceAliases } from '../support/source-aliases.js'

export default defineProject({
  resolve: { alias: sourceAliases },
  test: { name: 'angular-server', testTimeout: 60_000 },
})
