import { defineProject } from 'vitest/config'

export default defineProject({
  test: {
    name: 'server',
    include: ['*.test.{ts,tsx}'],
    globalSetup: './build.ts',
    execArgv: ['--expose-gc'],
    testTimeout: 120_000,
    // These test the built package, as Node itself loads it.
    server: { deps: { external: [/\/dist\//] } },
  },
})
