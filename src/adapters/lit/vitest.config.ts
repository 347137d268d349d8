import { defineProject } from 'vitest/config'
import { sourceAliases } from '../../../tests/support/source-aliases.js'

export default defineProject({
  resolve: { alias: sourceAliases, conditions: ['browser'] },
  test: {
    name: 'lit',
    environment: 'happy-dom',
    include: ['**/*.test.ts'],
    // Node would otherwise load the build of Lit that is meant for servers.
    server: { deps: { inline: [/\/@?lit\b/] } },
  },
})
