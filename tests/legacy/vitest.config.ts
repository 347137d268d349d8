import { fileURLToPath } from 'node:url'
import { defineProject } from 'vitest/config'

const built = fileURLToPath(new URL('../../dist/esm/adapters', import.meta.url))

export default defineProject({
  resolve: { alias: [{ find: /^freshet-query\/(.+)/, replacement: `${built}/$1/index.js` }] },
  test: {
    name: 'legacy',
    environment: 'happy-dom',
    include: ['*.test.tsx'],
    globalSetup: './install.ts',
    setupFiles: ['../../src/adapters/react/testing/set-up.ts'],
    env: { REACT_MAJOR: '19' },
  },
})
