import { defineProject } from 'vitest/config'
import { sourceAliases } from '../support/source-aliases.js'

export default defineProject({
  // By default Vite leaves a .cts file as it is.
  oxc: { include: /\.[cm]?tsx?$/ },
  resolve: { alias: sourceAliases },
  test: {
    name: 'server',
    include: ['*.test.{ts,tsx}'],
    execArgv: ['--expose-gc'],
    testTimeout: 120_000,
  },
})
