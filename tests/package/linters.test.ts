import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { publint } from 'publint'
import { formatMessage } from 'publint/utils'
import { expect, inject, test } from 'vitest'
import { root } from '../../scripts/lib/run.mjs'
import { output } from './app.js'
import { entries } from './entries.js'

test('publint has no error or warning', async () => {
  const tarball = new Uint8Array(readFileSync(inject('tarball'))).buffer
  const { messages, pkg } = await publint({ pack: { tarball }, level: 'warning' })
  expect(messages.map((message) => formatMessage(message, pkg, { color: false }))).toEqual([])
})

test.each([
  { profile: 'strict', chosen: entries.filter(({ isEsmOnly }) => !isEsmOnly) },
  { profile: 'esm-only', chosen: entries.filter(({ isEsmOnly }) => isEsmOnly) },
])(
  'arethetypeswrong passes the entries of its $profile profile @long',
  async ({ profile, chosen }) => {
    const command = join(root, 'node_modules/@arethetypeswrong/cli/dist/index.js')
    const flags = ['--profile', profile, '--format', 'ascii', '--no-color', '--no-definitely-typed']
    const subpaths = chosen.map(({ subpath }) => subpath)
    const args = [command, inject('tarball'), ...flags, '--entrypoints', ...subpaths]

    // It fails on a problem, but passes a package without types, so the report is checked too.
    const report = await output(process.execPath, args, inject('scratch'))
    for (const { specifier } of chosen) expect(report).toContain(`"${specifier}"`)
  },
)
