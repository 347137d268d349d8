import { defineProject } from 'vitest/config'

export default defineProject({
  test: {
    name: 'release',
    include: ['*.test.ts'],
    globalSetup: '../cli/global-setup.ts',
    server: { deps: { external: [/\/dist\/esm\//] } },
    testTimeout: 120_000,
  },
})
