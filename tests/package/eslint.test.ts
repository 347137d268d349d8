import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, inject, test } from 'vitest'
import { root } from '../../scripts/lib/run.mjs'
import { installApp, linkPackages, output } from './app.js'

const mistakes = `import { QueryClient, useQuery } from '@tanstack/react-query'

export function Note({ id }) {
  const client = new QueryClient()
  const note = useQuery({ queryKey: ['note'], queryFn() { load(id) } })
  const { data, ...rest } = note
  useEffect(show, [note])
}
`

const configs = {
  'eslint.config.mjs': `import freshet from 'freshet-query/eslint'
    export default [freshet.configs.recommended, { plugins: { freshet } }]`,
  'eslint.config.cjs': `module.exports = [require('freshet-query/eslint').configs.recommended]`,
}

let app

beforeAll(async () => {
  app = await installApp(inject('tarball'))
  linkPackages(app, ['eslint'])
})

test.each(Object.entries(configs))('ESLint reports and fixes with %s', async (config, text) => {
  writeFileSync(join(app, config), text)
  writeFileSync(join(app, 'note.mjs'), mistakes)
  const args = ['node_modules/eslint/bin/eslint.js', '--config', config, '--fix', 'note.mjs']
  const report = await output(process.execPath, args, app).catch((error) => error.message)

  expect(report.match(/freshet\/[\w-]+/g)).toEqual([
    'freshet/stable-client',
    'freshet/query-fn-returns',
    'freshet/no-result-spread',
    'freshet/no-result-in-deps',
  ])
  expect(readFileSync(join(app, 'note.mjs'), 'utf8')).toBe(
    mistakes.replace(`['note']`, `['note', id]`),
  )
})

test("the plugin fits ESLint's own types", async () => {
  writeFileSync(
    join(app, 'typed.mts'),
    `import { defineConfig } from 'eslint/config'
    import freshet from 'freshet-query/eslint'
    export default defineConfig(freshet.configs.recommended, { plugins: { freshet } })`,
  )
  const compiler = join(root, 'node_modules/typescript-newest/bin/tsc')
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext']
  expect(await output(process.execPath, [compiler, ...flags, 'typed.mts'], app)).toBe('')
})
