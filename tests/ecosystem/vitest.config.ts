import { defineConfig } from 'vitest/config'

// No aliases: these tests install the packed library.
export default defineConfig({
  test: {
    name: 'ecosystem',
    include: ['*.test.ts'],
    globalSetup: './global-setup.ts',
    maxConcurrency: 2,
    testTimeout: 300_000,
  },
})
