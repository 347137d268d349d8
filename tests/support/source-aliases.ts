import { fileURLToPath } from 'node:url'

const src = fileURLToPath(new URL('../../src', import.meta.url))

/** Lets a unit test import the package by name and get its source. */
export const sourceAliases = [
  { find: /^freshet-query$/, replacement: `${src}/index.ts` },
  { find: /^freshet-query\/extend$/, replacement: `${src}/extend.ts` },
  { find: /^freshet-query\/((?:persist|devtools).*)/, replacement: `${src}/$1/index.ts` },
  { find: /^freshet-query\/(.+)/, replacement: `${src}/adapters/$1/index.ts` },
]
