import { defineConfig } from 'vitest/config'

// No aliases: these tests run the built command.
export default defineConfig({
  test: {
    name: 'cli',
    include: ['*.test.ts'],
    globalSetup: './global-setup.ts',
    maxConcurrency: 2,
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
})
