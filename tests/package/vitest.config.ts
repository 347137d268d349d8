import { defineConfig } from 'vitest/config'

// No aliases: these tests are about what is shipped.
export default defineConfig({
  test: {
    name: 'package',
    globalSetup: './global-setup.ts',
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
})
