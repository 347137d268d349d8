import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, inject, test } from 'vitest'
import { attempt, type Outcome } from '../support/switched-app.js'

const app = inject('switchedApp')
const node = (...args: string[]) => attempt(app, [process.execPath, ...args])
let compilation: Outcome

beforeAll(async () => {
  compilation = await node('node_modules/typescript/bin/tsc')
}, 300_000)

// Each file states its types with `expectTypeOf`, which fails on `any`.
test('every client keeps its exact types', () => {
  expect(compilation).toEqual({ status: 0, output: '' })
})

test.concurrent.for([
  ['@trpc/tanstack-react-query', 'trpc-options.js'],
  ['@trpc/react-query', 'trpc-hooks.js'],
  ['tRPC as CommonJS', 'commonjs.cjs'],
  ['@orpc/tanstack-query', 'orpc.js'],
  ['openapi-react-query', 'openapi.js'],
  ['@lukemorales/query-key-factory', 'key-factory.js'],
  ['jotai-tanstack-query', 'jotai.js'],
  ['@tanstack/query-db-collection', 'db-collection.js'],
])('%s works against a real server', async ([, file]) => {
  const { status, output } = await node('--test-reporter=tap', join('dist', file!))
  expect(status, output).toBe(0)
  expect(output).toMatch(/^# pass [1-9]/m)
})

test("TanStack's ESLint plugin still finds each slip", async () => {
  const lines = readFileSync(join(app, 'lint/slips.ts'), 'utf8').split('\n')
  const marked = lines.flatMap((text, index) => {
    const rule = /\S \/\/ ([\w-]+)$/.exec(text)?.[1]
    return rule ? [{ line: index + 1, ruleId: `@tanstack/query/${rule}` }] : []
  })
  const { output } = await node('node_modules/eslint/bin/eslint.js', '--format=json', 'lint')
  expect(marked).toHaveLength(5)
  expect(JSON.parse(output)[0].messages).toMatchObject(marked)
})
