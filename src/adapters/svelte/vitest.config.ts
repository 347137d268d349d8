import { svelte } from '@sveltejs/vite-plugin-svelte'
import { defineProject } from 'vitest/config'
import { sourceAliases } from '../../../tests/support/source-aliases.js'

export default defineProject({
  plugins: [svelte({ configFile: false })],
  resolve: { alias: sourceAliases, conditions: ['browser'] },
  test: { name: 'svelte', environment: 'happy-dom', include: ['**/*.test.ts'] },
})
