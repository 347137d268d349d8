import { fileURLToPath } from 'node:url'
import { defineProject } from 'vitest/config'

export default defineProject({
  test: {
    name: 'simulation',
    root: fileURLToPath(new URL('.', import.meta.url)),
    include: ['*.test.ts'],
    testTimeout: 0,
    // Each page has classes of its own, so optimised code would be thrown away at once.
    execArgv: ['--no-opt'],
  },
})
