// A third party sees the engine through its declarations. Our own extensions get no more than that.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { root } from '../../scripts/lib/run.mjs'
import { compilers } from '../../scripts/lib/type-check.mjs'
import { output } from './app.js'

test("extensions, storage and the devtools compile against the engine's declarations", async () => {
  const folder = mkdtempSync(join(root, 'node_modules/.hooks-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const copy = (from: string, to: string, filter: (file: string) => boolean) =>
    cpSync(join(root, from), join(folder, to), { recursive: true, filter })
  copy('dist/esm/core', 'core', (file) => !/\.(js|map)$/.test(file))
  for (const part of ['extensions', 'persist', 'devtools']) {
    copy(`src/${part}`, part, (file) => !/\.test|testing$/.test(file))
  }
  const config = {
    extends: join(root, 'tsconfig.json'),
    compilerOptions: { rootDir: '.' },
    include: ['**/*'],
    exclude: [],
  }
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config))

  const checked = await output(process.execPath, [compilers[7], '--listFiles'], folder)
  expect(checked).toContain('core/hooks.d.ts')
  expect(checked).toContain('extensions/optimistic/optimistic.ts')
  expect(checked).not.toContain('error TS')
})
