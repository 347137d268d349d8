import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { defineProject } from 'vitest/config'
import { sourceAliases } from '../support/source-aliases.js'

function aliasesOfBuild(folder: string) {
  const esm = resolve(folder, 'dist/esm')
  if (!existsSync(`${esm}/index.js`)) {
    throw new Error(`PARITY_BUILD: ${esm} holds no build. Run "npm run build" in ${folder}.`)
  }
  return [
    { find: /^freshet-query$/, replacement: `${esm}/index.js` },
    { find: /^freshet-query\/react$/, replacement: `${esm}/adapters/react/index.js` },
  ]
}

const build = process.env.PARITY_BUILD

export default defineProject({
  // Another build must use our copy of React, which takes both `dedupe` and `inline`.
  resolve: { alias: build ? aliasesOfBuild(build) : sourceAliases, dedupe: ['react'] },
  test: {
    name: 'parity',
    include: ['**/*.test.ts'],
    setupFiles: ['./set-up.ts'],
    server: { deps: { inline: [/\/dist\/esm\//] } },
    testTimeout: 0,
  },
})
