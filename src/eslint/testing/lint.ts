import parser from '@typescript-eslint/parser'
import { Linter } from 'eslint'
import plugin from '../index.js'

const imports = `import { QueryClient, debounced, dehydrate, limited, live, parallelPages, queryOptions,
  skipToken, useInfiniteQuery, useMutation, useQueries, useQuery } from 'freshet-query/react'
`

/** Runs one rule. Code that imports nothing is given the usual names of the React entry. */
export function lint(rule: string, code: string, { options = [], filename = 'app.tsx' } = {}) {
  const header = code.startsWith('import') ? '' : imports
  const config = {
    files: ['**/*.{tsx,vue,svelte}'],
    languageOptions: { parser },
    plugins: { freshet: plugin },
    rules: { [`freshet/${rule}`]: ['error', ...options] },
  }
  const linter = new Linter()
  const messages = linter.verify(header + code, config, filename)
  const fatal = messages.find((it) => it.fatal)
  if (fatal) throw new Error(fatal.message)
  const { output } = linter.verifyAndFix(header + code, config, filename)
  return { messages: messages.map((it) => it.message), fixed: output.slice(header.length) }
}
