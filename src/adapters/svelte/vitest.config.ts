import { svelte } from '@sveltejs/vite-plugin-svelte'
import { defineProject } from 'vitest/config'
import { sourceAliases } from '../../../tests/support/source-aliases.js'

export default defineProject({
  plugins: [
    svelte({
      configFile: false,
      // One such component turns async mode on for all of the test file that loads it.
      dynamicCompileOptions: ({ filename }) => ({
        experimental: { async: filename.endsWith('.async.svelte') },
      }),
    }),
  ],
  resolve: { alias: sourceAliases, conditions: ['browser'] },
  test: { name: 'svelte', environment: 'happy-dom', include: ['**/*.test.ts'] },
})
