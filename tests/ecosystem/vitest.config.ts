import { defineConfig } from 'vitest/config'

// No aliases: these tests install the packed library.
export default defineConfig({
  test: {
    name: 'ecosystem',
    include: ['*.test.ts'],
    globalSetup: './global-setup.ts',
    testTimeout: 300_000,
  },
})
